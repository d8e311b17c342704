-- A ring of miners, each of which tells the next of its rare finds. Every find is checked.
--
-- With `spread`, no two clocks have the same period, and a find may cross to a neighbour at any edge of any of them:
-- there is almost no lookahead, but little traffic. With `awake` below `miners`, the activity moves round the ring.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.hashing.all;

entity miners_tb is
  generic (
    miners : integer range 2 to 1024 := 32;
    awake  : positive := miners;
    spread : natural := 14;     -- picoseconds between the periods of neighbours
    rounds : positive := 64;    -- of the hash
    zeros  : integer range 1 to 32 := 11;
    laps   : positive := 1;     -- of the power manager
    cycles : positive := 20_000);
end entity;

architecture test of miners_tb is
  constant period   : time := 10 ns;
  constant duration : time := cycles * period;

  type words_t is array (0 to miners - 1) of word_t;
  type counts_t is array (0 to miners - 1) of natural;

  signal powered       : std_ulogic_vector(0 to miners - 1);
  signal found         : std_ulogic_vector(0 to miners - 1);
  signal nonces, salts : words_t;
  signal finds         : counts_t;
begin
  manager : entity work.power_manager
    generic map (miners, awake, maximum(cycles / (laps * miners), 1) * period, duration) port map (powered);

  ring : for index in 0 to miners - 1 generate
    constant previous : natural := (index - 1) mod miners;
  begin
    island : entity work.miner
      generic map (index, period + index * spread * 1 ps, rounds, zeros)
      port map (powered(index), found(previous), nonces(previous), found(index), nonces(index), salts(index));

    audit : process
    begin
      wait on found(index);
      assert hash(nonces(index), salts(index), rounds)(31 downto 32 - zeros) = 0 report "a false find" severity failure;
      finds(index) <= finds(index) + 1;
    end process;
  end generate;

  conclude : process
    variable total    : natural := 0;
    variable checksum : word_t := (others => '0');
  begin
    wait for duration + 4 * period + miners * spread * 4 ps;
    for index in finds'range loop
      total    := total + finds(index);
      checksum := rotate_left(checksum, 1) xor nonces(index) xor salts(index);
    end loop;
    assert total > 0 report "nothing was found" severity failure;
    report to_string(total) & " finds, checksum " & to_hstring(checksum);
    report "PASSED";
    wait;
  end process;
end architecture;
