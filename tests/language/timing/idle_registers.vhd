-- Clocked processes whose inputs stand still must yet do all that they would do.
library ieee;
use ieee.std_logic_1164.all;

entity idle_registers is
end entity;

architecture test of idle_registers is
  signal clk                               : std_logic := '0';
  signal reset                             : std_logic := '0';
  signal by_variable, both_edges, constant_one : integer := 0;
  signal stamp                             : time    := 0 ns;
  signal pulse, touched                    : bit;
  signal pulses, touches                   : natural := 0;
begin
  clk <= not clk after 5 ns when now < 100 ns;

  process (clk)
    variable count : natural := 0;
  begin
    if rising_edge(clk) then
      count := count + 1;
      if count = 7 then by_variable <= 7; end if;
    end if;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then both_edges <= 1; elsif falling_edge(clk) then both_edges <= 2; end if;
  end process;

  constant_one <= 0 when reset = '1' else 1 when rising_edge(clk);
  stamp        <= now when rising_edge(clk);
  pulse        <= '1' after 1 ns, '0' after 2 ns when rising_edge(clk);
  touched      <= '0' when rising_edge(clk);

  process (pulse) begin if pulse = '1' then pulses <= pulses + 1; end if; end process;
  process begin wait on touched'transaction; touches <= touches + 1; end process;

  process
  begin
    wait for 51 ns;
    assert both_edges = 2 severity failure;
    reset <= '1', '0' after 1 ns;
    wait for 2 ns;
    assert constant_one = 0 severity failure;
    wait for 3 ns;
    assert constant_one = 1 and both_edges = 1 severity failure;
    wait for 100 ns;
    assert by_variable = 7 and stamp = 95 ns and pulses = 10 and touches = 10 severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
