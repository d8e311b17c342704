-- Nine-valued vectors as text, for std_logic_1164, the numeric packages and std_logic_textio.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

package vcomp_text is
  function logic_text(value : std_ulogic_vector) return string;
  -- Octal or hexadecimal digits. The first is completed with zeros, or with the sign.
  function digits_text(value : std_ulogic_vector; digit_bits : positive; is_signed : boolean) return string;

  -- `known` tells whether the character is a literal of std_ulogic.
  procedure decode_logic(c : character; value : out std_ulogic; known : out boolean);
  -- One digit, of as many bits as `value` has; "X" and "Z" count as digits.
  procedure decode_digit(c : character; value : out std_ulogic_vector; known : out boolean);

  -- These report a failure as an error if `complains`. With 1 bit a digit, a digit is any literal.
  procedure read_scalar(l : inout line; value : out std_ulogic; good : out boolean; complains : boolean);
  procedure read_vector(l : inout line; value : out std_ulogic_vector; digit_bits : positive;
                        good : out boolean; complains : boolean);

  -- Whether `padded` is its last `size` elements with the sign extended.
  function is_sign_extension(padded : std_ulogic_vector; size : natural) return boolean;
end package;
