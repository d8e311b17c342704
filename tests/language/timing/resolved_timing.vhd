-- Resolution takes no delta cycle, and follows every transaction.
library ieee;
use ieee.std_logic_1164.all;

entity resolved_timing is
end entity;

architecture test of resolved_timing is
  function sum (values : integer_vector) return integer is
    variable total : integer := 0;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total;
  end function;

  signal total : sum integer := 1;
  signal lines : std_logic_vector(1 downto 0);
begin
  total    <= 10 after 5 ns, 20 after 10 ns;
  lines    <= "HH";
  lines(0) <= 'Z', '0' after 5 ns, 'Z' after 10 ns;

  process
  begin
    assert total = 2 and lines = "UU" severity failure;
    total <= 3, -7 after 10 ns;
    lines <= "ZZ", "01" after 7 ns;
    wait for 0 ns;
    assert total = 4 and total'event and lines = "HH" severity failure;
    wait on total;
    assert now = 5 ns and total = 13 and lines = "H0" and lines(0)'event severity failure;
    wait on lines;
    assert now = 7 ns and lines = "0X" severity failure;
    wait on lines;
    assert lines = "01" and total = 13 and total'active and not total'event severity failure;
    assert total'driving_value = -7 severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
