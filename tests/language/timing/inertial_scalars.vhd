-- Pulse rejection, and how a new waveform edits the old one (LRM 10.5.2.2).
use std.textio.all;

entity inertial_scalars is
end entity;

architecture test of inertial_scalars is
  signal input, inertial_out, reject_out, transport_out : bit;
  signal n                                              : integer := 0;
begin
  input         <= '1' after 10 ns, '0' after 11 ns, '1' after 20 ns, '0' after 23 ns, '1' after 30 ns, '0' after 35 ns;
  inertial_out  <= input after 5 ns;
  reject_out    <= reject 2 ns inertial input after 5 ns;
  transport_out <= transport input after 5 ns;

  edits : process
  begin
    n <= 1 after 1 ns, 2 after 2 ns, 3 after 3 ns, 4 after 6 ns;
    n <= transport 5 after 3 ns;                 -- replaces 3 and 4
    wait for 10 ns;
    n <= 6 after 1 ns, 7 after 2 ns, 7 after 3 ns;
    n <= 7 after 5 ns;                           -- keeps the run of equal values before it
    wait for 10 ns;
    n <= 9 after 1 ns, 8 after 2 ns;
    n <= 9 after 5 ns;                           -- 8 breaks the run, so the early 9 goes too
    wait for 10 ns;
    n <= 10 after 1 ns, 11 after 3 ns;
    n <= reject 2 ns inertial 12 after 5 ns;     -- the window includes its start
    wait for 10 ns;
    n <= 13 after 2 ns;
    n <= 12;                                     -- no delay: cancels all
    wait for 10 ns;
    n <= 14;
    n <= 15 after 1 ns;                          -- rejects a transaction for the next delta too
    wait for 10 ns;
    n <= 16;
    n <= transport 65536 + 16 after 1 ns;
    wait for 10 ns;
    n <= 17 after 1 ns;
    n <= 65536 + 17 after 2 ns;                  -- equal in some bytes is not equal
    wait;
  end process;

  check : process
    variable of_inertial, of_reject, of_transport, of_n : line;
  begin
    while now < 100 ns loop
      wait on inertial_out, reject_out, transport_out, n for 100 ns - now;
      if inertial_out'event then write(of_inertial, " " & to_string(now / 1 ns)); end if;
      if reject_out'event then write(of_reject, " " & to_string(now / 1 ns)); end if;
      if transport_out'event then write(of_transport, " " & to_string(now / 1 ns)); end if;
      if n'event then write(of_n, " " & to_string(n) & "@" & to_string(now / 1 ns)); end if;
    end loop;
    assert of_inertial.all = " 35 40" report of_inertial.all severity failure;
    assert of_reject.all = " 25 28 35 40" report of_reject.all severity failure;
    assert of_transport.all = " 15 16 25 28 35 40" report of_transport.all severity failure;
    assert of_n.all = " 1@1 2@2 5@3 7@12 9@25 10@31 12@35 15@51 16@60 65552@61 65553@72" report of_n.all severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
