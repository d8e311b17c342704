-- An island with an oscillator of its own. It tries one nonce in each cycle, and toggles `found` when the hash starts
-- with enough zeros. A neighbour's find is latched at once, with no clock, and salts the search from then on.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.hashing.all;

entity miner is
  generic (id : natural; period : time; rounds, zeros : positive);
  port (
    powered     : in  std_ulogic;
    heard       : in  std_ulogic;
    heard_nonce : in  word_t;
    found       : out std_ulogic := '0';
    found_nonce : out word_t := (others => '0');
    found_salt  : out word_t := (others => '0'));
end entity;

architecture rtl of miner is
  signal clk   : std_ulogic := '0';
  signal nonce : word_t := shift_left(to_unsigned(id, 32), 22);
  signal salt  : word_t := (others => '0');
  signal trial : word_t := (others => '1');
begin
  clk <= not clk after period / 2 when powered = '1';

  listen : process (heard)
  begin
    salt <= heard_nonce;
  end process;

  search : process (clk)
    variable tried_nonce, tried_salt : word_t := (others => '0');
  begin
    if rising_edge(clk) then
      if trial(31 downto 32 - zeros) = 0 then
        found       <= not found;
        found_nonce <= tried_nonce;
        found_salt  <= tried_salt;
      end if;
      tried_nonce := nonce;
      tried_salt  := salt;
      trial       <= hash(nonce, salt, rounds);
      nonce       <= nonce + 1;
    end if;
  end process;
end architecture;
