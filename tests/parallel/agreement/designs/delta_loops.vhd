-- Loops with no delay cross the cut, with long idle times between their bursts.
entity delta_loops is
end entity;

architecture test of delta_loops is
  type naturals is array (0 to 7) of natural;
  signal ring  : naturals := (others => 0);
  signal goal  : natural := 0;
  signal total : natural := 0;
begin
  ring(0) <= ring(7) + 1 when ring(7) < goal;

  stages : for i in 1 to 7 generate
    ring(i) <= ring(i - 1);
  end generate;

  total <= ring(1) + ring(4) + ring(6);

  watcher : postponed process (total)
  begin
    report "settled at " & to_string(total) & ", event " & to_string(ring(3)'event) &
      ", before " & to_string(ring(3)'last_value);
  end process;

  stimulus : process
  begin
    for i in 1 to 12 loop
      goal <= goal + i mod 5;
      wait for 0 ns;
      report "one delta on: " & to_string(ring(0));
      wait on ring(5) for 1 fs;
      wait for (i mod 3) * 100 sec + 1 fs;
    end loop;
    wait;
  end process;
end architecture;
