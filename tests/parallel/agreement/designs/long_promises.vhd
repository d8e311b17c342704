-- Delays of very different lengths, with transactions that are rejected after a neighbour could have run past.
entity long_promises is
end entity;

architecture test of long_promises is
  signal source, slow, fast, piped, mixed, back : bit := '0';
  signal busy                                   : natural := 0;
  signal pair                                   : bit_vector(0 to 1) := "00";
begin
  stimulus : process
  begin
    for i in 1 to 40 loop
      source <= not source after 1 ns;
      wait on back for (i * i mod 23) * 3 ns + 2 ns;
    end loop;
    wait;
  end process;

  busy    <= busy + 1 after 700 ps when busy < 900;
  slow    <= source after 30 ns;
  fast    <= reject 1 ns inertial slow after 5 ns;
  piped   <= transport source after 50 ns;
  pair(0) <= piped after 9 ns when busy mod 7 < 5 else '0' after 4 ns;
  pair(1) <= fast, not fast after 11 ns, fast after 13 ns;
  mixed   <= xor pair after 2 ns;
  back    <= mixed after 17 ns;

  watcher : process (pair, back)
  begin
    report to_string(pair) & " " & to_string(back) & " " & to_string(busy);
  end process;
end architecture;
