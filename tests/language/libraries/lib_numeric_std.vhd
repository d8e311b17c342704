-- numeric_std: wrapping, signs, metavalues, null ranges and numbers wider than a machine word.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity lib_numeric_std is
end;

architecture test of lib_numeric_std is
begin
  process
    variable byte : unsigned(1 to 8) := x"F0";
    variable small : signed(3 downto 0) := "1001";
    variable huge : unsigned(127 downto 0) := (64 => '1', 0 => '1', others => '0');
    variable none : unsigned(0 downto 1);
    variable count : natural := 3;
    constant sum : unsigned := byte + "1";
    constant nothing : unsigned := byte * none;
  begin
    assert sum = 241 and sum'left = 7 and sum'right = 0;
    assert nothing'length = 0;
    assert byte + 17 = 1 and 3 - byte = 19 and byte + 'H' = 241;
    assert byte * byte = 57600 and byte / 7 = 34 and byte mod 7 = 2 and byte / 300 = 0;
    assert byte < 300 and byte > "1111" and maximum(byte, 250) = 250;

    assert to_integer(small) = -7 and abs small = 7 and -small = 7 and small * small = 49;
    assert small / 2 = -3 and small rem 2 = -1 and small mod 2 = 1 and 5 mod small = -2;
    assert small < 0 and small > -1000 and small = to_signed(-7, 70);
    assert to_string(resize(small, 6)) = "111001" and to_string(resize(small, 2)) = "11";
    assert shift_right(small, count) = -1 and (small srl count) = 1 and rotate_left(byte, count) = x"87";
    assert to_integer(to_signed(integer'low, 32)) = integer'low;
    assert to_hstring(resize(small, 5)) = "F9" and find_rightmost(byte, '1') = 4;

    assert to_hstring(huge - 2) = "0000000000000000FFFFFFFFFFFFFFFF";
    assert resize(huge * huge, 132) = x"1_0000000000000002_0000000000000001";
    assert huge * huge / huge = huge and huge mod 274177 = 0 and huge > huge - 1;

    byte(2) := 'Z';
    assert to_string(byte + 1) = "XXXXXXXX" and to_string(shift_left(byte, 1)) = "Z1100000";
    assert std_match(byte, "1-11----") and (byte ?= 0) = 'X';
    assert not (byte = byte) and to_integer(byte) = 0;
    report "PASSED";
    wait;
  end process;
end;
