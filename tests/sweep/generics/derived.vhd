-- set: -gseed=7
-- set: -gseed=12 -gother=5
-- set: -gother=9 -gname=longer
-- set: -gseed=60
-- fail: -gseed=101 => derived.vhd:14:5: error: too large
-- fail: -gother=2000 => the value 2000 is outside the range 0 to 1000
package helpers is
  function scramble(n : natural) return natural;
end package;

package body helpers is
  function scramble(n : natural) return natural is
  begin
    assert n <= 100 report "too large" severity failure;
    return (n * 37 + 11) mod 251;
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity shifter is
  generic (start : natural range 0 to 1000; tag : string := "shifter");
  port (clk : in std_logic; bias : in natural; q : out unsigned(15 downto 0) := to_unsigned(start, 16));
end entity;

architecture rtl of shifter is
  constant taps : unsigned(15 downto 0) := to_unsigned(start * 3, 16) or x"8001";
begin
  process (clk)
    variable steps : natural := start;
  begin
    if rising_edge(clk) then
      q <= (rotate_left(q, 1) xor taps) + bias + steps;
      steps := steps + 1;
      assert steps /= start + 3 report tag & " " & to_hstring(q) severity note;
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.helpers.all;

entity derived is
  generic (seed : natural := 1; other : natural := seed + 1; name : string := "n");
end entity;

architecture test of derived is
  type pair_t is record
    low, high : natural;
  end record;
  type table_t is array (0 to 2) of natural;

  impure function twice return natural is
  begin
    return 2 * seed;
  end function;

  function offset(n : natural) return natural is
  begin
    return n + seed;
  end function;

  package local is
    constant inner : natural := seed + 100;
  end package;

  constant pair    : pair_t := (seed, scramble(seed));
  constant table   : table_t := (seed, other, offset(3));
  constant caption : string := name & "-" & to_string(seed);
  constant same    : natural := seed;

  signal clk        : std_logic := '0';
  signal a, b, c, d : unsigned(15 downto 0);
  signal start      : pair_t := pair;
  signal gate       : natural := twice;
  signal sum        : natural;
  signal idle       : natural := other;
begin
  clk <= not clk after 5 ns when now < 60 ns;
  sum <= gate + idle + same;

  -- By default, all but the last have equal generics.
  first : entity work.shifter generic map (seed, caption) port map (clk, seed, a);
  second : entity work.shifter generic map (1) port map (clk, 1, b);
  third : entity work.shifter generic map (seed * seed mod 1000) port map (clk, table(2), c);
  fourth : entity work.shifter generic map (other) port map (clk, idle, d);

  copies : for i in 1 to 2 generate
    constant own : natural := seed * i;
    signal held  : natural := own;
  begin
    held <= held + own after 1 ns when now = 0 ns;
  end generate;

  inside : block
    generic (n : natural);
    generic map (n => pair.high + 1);
  begin
    assert false report "block " & to_string(n) severity note;
  end block;

  process
    constant thrice : natural := 3 * seed;
    constant title  : string := "seed " & to_string(seed);
    variable state  : natural := offset(thrice);
  begin
    report to_hstring(a) & to_hstring(b) & to_hstring(c) & to_hstring(d) & " " & to_string(start.high);
    for i in 1 to seed loop
      state := (state * 5 + table(i mod 3)) mod 1009;
    end loop;
    report title;
    gate <= state;
    wait for 100 ns + seed * 1 ns;
    report caption & " " & to_string(sum) & " " & to_string(offset(1)) & " " & to_string(local.inner);
    wait;
  end process;
end architecture;
