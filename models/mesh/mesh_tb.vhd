-- Lets the tiles talk for some cycles, waits for the network to drain, and checks that nothing was lost.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.network.all;

entity mesh_tb is
  generic (
    columns : integer range 1 to 256 := 4;
    rows    : integer range 1 to 256 := 4;
    cycles  : positive := 2000);
end entity;

architecture test of mesh_tb is
  constant period       : time := 10 ns;
  constant drain_cycles : positive := 100 + 10 * (columns + rows);

  signal clk            : std_ulogic := '0';
  signal reset, sending : std_ulogic := '1';
  signal done           : boolean := false;
  signal tallies        : tallies_t(0 to columns * rows - 1);
begin
  clk   <= not clk after period / 2 when not done;
  reset <= '0' after 2 * period;

  system : entity work.mesh
    generic map (columns => columns, rows => rows)
    port map (clk => clk, reset => reset, sending => sending, tallies => tallies);

  check : process
    variable total    : tally_t := no_tally;
    variable checksum : unsigned(31 downto 0) := (others => '0');
  begin
    wait for cycles * period;
    sending <= '0';
    wait for drain_cycles * period;
    for i in tallies'range loop
      total.sent         := total.sent + tallies(i).sent;
      total.received     := total.received + tallies(i).received;
      total.sent_sum     := total.sent_sum + tallies(i).sent_sum;
      total.received_sum := total.received_sum + tallies(i).received_sum;
      checksum           := rotate_left(checksum, 5) xor tallies(i).received_sum;
    end loop;
    assert total.sent = total.received report "messages were lost" severity failure;
    assert total.sent_sum = total.received_sum report "messages were damaged" severity failure;
    report to_string(tallies'length) & " tiles exchanged " & to_string(to_integer(total.sent)) &
      " messages; checksum " & to_hstring(checksum);
    report "PASSED";
    done <= true;
    wait;
  end process;
end architecture;
