-- The label of each process names the way in which the kernel should run it.
library ieee;
use ieee.std_logic_1164.all;

entity kinds is
  port (clk, reset, a, b : in std_logic; data : in std_logic_vector(39 downto 0));
end entity;

architecture test of kinds is
  signal y                     : std_logic_vector(1 to 6);
  signal copied, held, sampled : std_logic_vector(data'range);
  signal stamp                 : time;
begin
  gate_1     : y(1) <= a nand b;
  gate_2     : y(2) <= a nand b after 1 ns;
  gate_3     : y(3) <= a nand b after 2 ns;
  gate_4     : y(4) <= '1' after 3 ns when a = '1' else '0' after 1 ns;
  gate_5     : y(5) <= '0' after 1 ns when reset = '1' else a after 1 ns when rising_edge(clk);
  ordinary_1 : y(6) <= transport a after 1 ns;
  copy       : copied <= data;

  skippable : process (clk)
  begin
    if rising_edge(clk) then
      held <= data;
    end if;
  end process;

  clocked : process (clk)
  begin
    if rising_edge(clk) then
      stamp <= now;
    end if;
  end process;

  ordinary_2 : process (a)
  begin
    sampled <= data;
  end process;
end architecture;
