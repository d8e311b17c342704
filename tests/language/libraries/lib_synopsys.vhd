-- options: --std=93
-- The Synopsys packages, which need no option, and in which std_logic_vector is a type of its own.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;
use ieee.std_logic_misc.all;
use ieee.std_logic_textio.all;
use std.textio.all;

entity lib_synopsys is
end;

architecture test of lib_synopsys is
begin
  process
    variable u : unsigned(3 downto 0) := "1111";
    variable s : signed(3 downto 0) := "1111";
    variable v : std_logic_vector(1 to 8) := x"7F";
    constant mixed : signed := u + s;
    constant next_value : std_logic_vector := v + 1;
    variable l : line;
  begin
    assert mixed'length = 5 and conv_integer(mixed) = 14;
    assert u > s and conv_integer(signed'(u * s)) = -15;
    assert conv_integer(conv_signed(200, 8)) = -56 and conv_integer(shr(s, u)) = -1;
    assert next_value'left = 1 and conv_integer(next_value) = 128;
    assert v - '1' = 126 and v > "1" and sxt("10", 4) = 14;
    assert and_reduce(v) = '0' and xor_reduce(v) = '1';

    hwrite(l, v);
    write(l, v(1 to 2), right, 3);
    assert l.all = "7F 01";
    hread(l, v(1 to 4));
    assert v = 127 and l.all = "F 01";
    report "PASSED";
    wait;
  end process;
end;
