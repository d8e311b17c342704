-- numeric_bit and the packages that treat plain vectors as unsigned numbers.
library ieee;
context ieee.ieee_bit_context;
use ieee.std_logic_1164.all;
use ieee.numeric_std_unsigned.all;
use ieee.numeric_bit_unsigned.all;

entity lib_numeric_layers is
end;

architecture test of lib_numeric_layers is
begin
  process
    variable number : signed(7 downto 0) := to_signed(-100, 8);
    variable logic : std_logic_vector(0 to 3) := "1010";
    variable bits : bit_vector(3 downto 0) := "0110";
  begin
    assert number - 100 = 56 and number / 7 = -14 and shift_right(number, 2) = -25;
    assert (number ?< 0) = '1' and to_hstring(number) = "9C";
    assert logic + 7 = 1 and logic = "001010" and to_integer(logic * logic) = 100;
    assert to_string(to_slv(5, logic)) = "0101";
    assert bits - 7 = 15 and to_string(to_bv(9, 5)) = "01001" and minimum(bits, 3) = 3;
    report "PASSED";
    wait;
  end process;
end;
