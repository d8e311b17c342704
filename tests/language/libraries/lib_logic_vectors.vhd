-- std_logic_1164: gates, reductions, conversions, their result ranges, resolution and edges.
library ieee;
use ieee.std_logic_1164.all;

entity lib_logic_vectors is
end;

architecture test of lib_logic_vectors is
  signal wire, clock : std_logic := 'Z';
  signal rises, falls : natural;
begin
  wire <= 'L', 'H' after 1 ns, '1' after 2 ns;
  wire <= 'Z', 'L' after 1 ns, '0' after 3 ns;
  clock <= '1', 'L' after 1 ns, 'H' after 2 ns, '1' after 3 ns, 'X' after 4 ns, '0' after 5 ns;

  process (clock)
  begin
    if rising_edge(clock) then rises <= rises + 1; end if;
    if falling_edge(clock) then falls <= falls + 1; end if;
  end process;

  process
    variable every : std_ulogic_vector(12 downto 4) := "UX01ZWLH-";
    variable ones : std_ulogic_vector(every'range) := (others => '1');
    variable wide : std_ulogic_vector(99 downto 0) := (70 => '1', others => '0');
    constant inverse : std_ulogic_vector := not every;
    constant bits : bit_vector := to_bitvector(every, xmap => '1');
  begin
    assert (every and ones) = "UX01XX01X";
    assert (every or '1') = ones;
    assert ('0' nand every) = ones;
    assert (every xor ones) = inverse;
    assert inverse = "UX10XX10X" and inverse'left = 1 and inverse'right = 9;
    assert bits = "110111011" and bits'left = 8 and bits'right = 0;
    assert to_x01z(every) = "XX01ZX01X";
    assert to_01(every(7 downto 5), 'X') = "XXX" and to_01(every(6 downto 5)) = "01";
    assert (every sll 2) = "01ZWLH-00" and (every ror 10) = "-UX01ZWLH";

    assert (and every) = '0' and (nor every) = '0' and (xor every) = 'U';
    assert (or wide) = '1' and (xnor wide) = '0' and not is_x(wide);
    wide(3) := 'W';
    assert (or wide) = '1' and (xor wide) = 'X' and is_x(wide);
    assert (and every(0 downto 1)) = '1';

    assert (every(10 downto 9) ?= "L-") = '1' and (every(11 downto 10) ?= "01") = '0';
    assert (every(10) ?< every(5)) = '1' and (every(12) ?/= '-') = '0';
    assert to_hstring(every(10 downto 9) & "ZZZZ" & "0X00") = "1ZX" and to_ostring(ones) = "777";

    wait for 500 ps;
    assert wire = 'L';
    wait for 1 ns;
    assert wire = 'W';
    wait for 1 ns;
    assert wire = '1';
    wait for 5 ns;
    assert wire = 'X';
    assert rises = 1 and falls = 1;
    report "PASSED";
    wait;
  end process;
end;
