-- A process drives the longest static prefix of each target, whether or not the assignment runs.
library ieee;
use ieee.std_logic_1164.all;

entity drivers is
end;

architecture test of drivers is
  signal by_loop, by_constant : std_logic_vector(0 to 3);
  signal never : std_logic;
  signal a, b, sum : integer := 0;
  impure function total return integer is
  begin
    return a + b;
  end;
begin
  by_loop(3) <= '1';
  by_constant(3) <= '1';
  never <= '1';

  process (all)
  begin
    sum <= total + a - a + b - b;
  end process;

  process
    constant k : natural := 1;
  begin
    for i in 0 to 0 loop
      by_loop(i) <= '0';
    end loop;
    by_constant(0 to k) <= "00";
    if false then
      never <= '1';
    end if;
    b <= 4;
    wait for 1 ns;
    assert by_loop = "0UUU" and by_constant = "00U1" and never = 'U' and sum = 4;
    assert by_loop(0)'driving_value = '0';
    report "PASSED";
    wait;
  end process;
end;
