-- Readers that nothing on these signals wakes: by a clock, by a timeout, after a delta, and postponed.
entity sampled_wires is
end entity;

architecture test of sampled_wires is
  signal clock, other_clock   : bit := '0';
  signal quick, echo, latched : natural := 0;
  signal idle, seldom, busy   : natural := 0;
begin
  clock       <= not clock after 5 ns when now < 200 ns;
  other_clock <= clock when latched mod 3 /= 0;
  quick       <= quick + 1 after 500 ps when quick < 380;
  echo        <= quick * 2;
  seldom      <= quick / 100;
  busy        <= busy + 1 after 300 ps when busy < 700;

  latched <= echo when rising_edge(clock);
  idle    <= seldom when rising_edge(clock);

  by_timeout : process
  begin
    for i in 1 to 20 loop
      wait for 9 ns;
      report "at once " & to_string(echo) & " " & to_string(idle);
      wait for 0 ns;
      report "a delta later " & to_string(echo);
      wait for 0 ns;
      report "two deltas later " & to_string(echo) & " " & to_string(busy'last_value);
    end loop;
    wait;
  end process;

  by_derived_clock : process (other_clock)
  begin
    report "derived " & to_string(echo) & " " & to_string(busy);
  end process;

  at_the_end : postponed process (clock)
  begin
    report "postponed " & to_string(echo) & " " & to_string(latched);
  end process;
end architecture;
