-- The smallest useful test bench: it measures the time from source to result.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tiny_tb is
end entity;

architecture test of tiny_tb is
  signal sum : unsigned(15 downto 0) := (others => '0');
begin
  process
  begin
    for i in 1 to 100 loop
      sum <= sum + to_unsigned(i, 8) * 3;
      wait for 10 ns;
    end loop;
    assert sum = 15150 report "wrong sum" severity failure;
    report "sum " & to_hstring(sum);
    wait;
  end process;
end architecture;
