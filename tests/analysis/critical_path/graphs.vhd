-- Small graphs whose critical paths run.py works out. Each initialisation is free.

entity diamond is end;
architecture test of diamond is
  signal a, l, r, y : integer := 0;
begin
  source : process begin
    for i in 1 to 3 loop wait for 10 ns; a <= i; end loop;
    wait;
  end process;
  west : l <= 2 * a;
  east : r <= 3 * a;
  sink : y <= l + r;
end;

entity ring is end;
architecture test of ring is
  signal there, back : integer := 0;
begin
  ping : there <= back + 1 after 1 ns when back < 5;
  pong : back <= there after 1 ns;
end;

-- The event at 11 ns comes from the first activation of source, and not from its latest.
entity in_flight is end;
architecture test of in_flight is
  signal a, y : integer := 0;
begin
  source : process begin
    wait for 1 ns;
    a <= transport 1 after 10 ns;
    for i in 1 to 4 loop wait for 1 ns; end loop;
    wait;
  end process;
  sink : y <= a + 1;
end;

-- Likewise for a gate, whose second input changes twice while its transaction is pending.
entity slow_gate is end;
architecture test of slow_gate is
  signal a, b, g : bit;
  signal y : integer := 0;
begin
  a <= '1' after 1 ns;
  b <= '1' after 2 ns, '0' after 3 ns;
  gate : g <= a or b after 10 ns;
  sink : y <= bit'pos(g) + 1;
end;

-- Nothing wakes reader but time, yet it needs what writer has made.
entity sampled is end;
architecture test of sampled is
  signal a, y : integer := 0;
begin
  writer : process begin
    for i in 1 to 4 loop wait for 1 ns; a <= i; end loop;
    wait;
  end process;
  reader : process begin
    wait for 10 ns;
    y <= a;
    wait;
  end process;
end;

-- Each half of the vector has its own driver and its own reader.
entity halves is end;
architecture test of halves is
  signal v : integer_vector(0 to 1) := (0, 0);
  signal x, y : integer := 0;
begin
  busy : process begin
    for i in 1 to 5 loop wait for 1 ns; v(0) <= i; end loop;
    wait;
  end process;
  calm : process begin
    wait for 10 ns;
    v(1) <= 1;
    wait;
  end process;
  follows_busy : x <= v(0) + 1;
  follows_calm : y <= v(1) + 1;
end;

entity sharing is end;
architecture test of sharing is
  type counter is protected
    procedure add;
  end protected;
  type counter is protected body
    variable count : natural := 0;
    procedure add is begin count := count + 1; end;
  end protected body;
  shared variable total : counter;
begin
  each : for k in 1 to 2 generate
    process begin
      for i in 1 to 3 loop wait for 1 ns; total.add; end loop;
      wait;
    end process;
  end generate;
end;

-- The drivers reach sink through signals that have no name.
library ieee;
use ieee.std_logic_1164.all;
entity resolved_bus is end;
architecture test of resolved_bus is
  signal wire : std_logic := 'Z';
  signal y : integer := 0;
begin
  strong : process begin
    for i in 1 to 3 loop wait for 1 ns; end loop;
    wire <= '1';
    wait;
  end process;
  weak : wire <= 'L';
  sink : y <= std_logic'pos(wire) + 1;
end;

-- Runs for ever, with a path that alternates between two processes and a watchdog that is always put off.
entity endless is end;
architecture test of endless is
  signal there, back, alarm, rung : integer := 0;
begin
  ping : there <= back + 1 after 1 ns;
  pong : back <= there after 1 ns;
  watchdog : alarm <= there after 1 sec;
  bell : rung <= alarm + 1;
end;
