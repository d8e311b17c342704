-- textio: what each read accepts and leaves behind, and how each type is written.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_textio.all;
use std.textio.all;

entity lib_textio is
end;

architecture test of lib_textio is
begin
  process
    variable l : line;
    variable good, flag : boolean;
    variable number, length : integer;
    variable ratio : real;
    variable delay : time;
    variable bits : bit_vector(5 downto 0);
    variable logic : std_logic_vector(7 downto 0);
    variable word : string(1 to 8);
  begin
    read(l, number, good);
    assert not good;

    l := new string'(" -2147483648 2147483648");
    read(l, number);
    assert number = integer'low;
    read(l, number, good);
    assert not good and l.all = " 2147483648";

    l := new string'("true false 1.25e2 1.5 us 2_A word Z5");
    read(l, flag);
    assert flag;
    read(l, flag);
    assert not flag;
    read(l, ratio);
    read(l, delay);
    hread(l, bits);
    sread(l, word, length);
    hread(l, logic);
    assert ratio = 125.0 and delay = 1500 ns and bits = "101010" and word(1 to length) = "word";
    assert logic = "ZZZZ0101" and l'length = 0;

    write(l, 42, left, 4);
    write(l, true, right, 5);
    write(l, 2.0 / 3.0, right, 6, 3);
    write(l, delay, right, 7, us);
    owrite(l, bits, right, 3);
    write(l, logic, right, 9);
    assert l.all = "42   TRUE 0.667 1.5 us 52 ZZZZ0101";

    l := new string'("ab");
    write(l, l.all);
    assert l.all = "abab" and justify("x", left, 3) = "x  ";
    report "PASSED";
    wait;
  end process;
end;
