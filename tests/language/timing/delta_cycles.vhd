-- Each assignment takes one delta cycle, however the kernel runs it.
library ieee;
use ieee.std_logic_1164.all;

entity delta_cycles is
end entity;

architecture test of delta_cycles is
  signal clk, late_clk, d, q, in_step, skewed : std_logic := '0';
  signal a, a_n, glitch                       : std_logic := '0';
  signal v0, v1, v2                           : std_logic_vector(39 downto 0) := (others => '0');
begin
  late_clk <= clk;
  q        <= d when rising_edge(clk);
  in_step  <= q when rising_edge(clk);
  skewed   <= q when rising_edge(late_clk);
  a_n      <= not a;
  glitch   <= a and a_n;
  v1       <= v0;
  v2       <= v1;

  process
  begin
    d <= '1';
    wait for 1 ns;
    clk <= '1';
    wait for 1 ns;
    assert q = '1' and in_step = '0' and skewed = '1' severity failure;

    a  <= '1';
    v0 <= x"80_0000_0001";
    wait for 0 ns;
    assert glitch = '0' and v1 = x"00_0000_0000" severity failure;
    wait for 0 ns;
    assert glitch = '1' and v1 = v0 and v2 = x"00_0000_0000" severity failure;
    wait for 0 ns;
    assert glitch = '0' and v2 = v0 and now = 2 ns severity failure;

    a <= '0';
    a <= '1';  -- the last assignment wins, and makes no event
    wait on a for 1 ns;
    assert now = 3 ns severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
