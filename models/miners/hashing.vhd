-- A small hash of one word, for a proof of work.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package hashing is
  subtype word_t is unsigned(31 downto 0);

  function hash(nonce, salt : word_t; rounds : positive) return word_t;
end package;

package body hashing is
  function hash(nonce, salt : word_t; rounds : positive) return word_t is
    variable left  : word_t := nonce;
    variable right : word_t := salt;
  begin
    for round in 1 to rounds loop
      left  := (rotate_left(left, 7) + right) xor x"9e3779b9";
      right := rotate_left(right, 13) xor left;
    end loop;
    return left + right;
  end function;
end package body;
