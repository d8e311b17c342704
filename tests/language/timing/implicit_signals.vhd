entity implicit_signals is
end entity;

architecture test of implicit_signals is
  signal s : integer := 5;
  signal v : bit_vector(0 to 2);
begin
  s <= 6 after 10 ns, 6 after 12 ns, 7 after 20 ns, 8 after 21 ns;
  v <= "111" after 30 ns;

  process
    variable toggle : bit;
  begin
    assert s'stable(5 ns) and s'quiet(5 ns) and s'delayed(3 ns) = 5 and s'last_value = 5 severity failure;
    assert s'last_event = time'high and s'last_active = time'high severity failure;
    wait on s;
    assert not s'stable and not s'quiet and not s'stable(5 ns) and s'delayed = 5 severity failure;
    toggle := s'transaction;
    wait for 0 ns;
    assert s'stable and s'quiet and s'delayed = 6 and not s'active severity failure;
    wait on s'transaction;
    assert now = 12 ns and s'transaction /= toggle and s'active and not s'event severity failure;
    assert s'last_event = 2 ns and s'last_active = 0 ns and s'last_value = 5 severity failure;
    wait on s'delayed(3 ns);
    assert now = 13 ns severity failure;
    wait until s'stable(5 ns);
    assert now = 15 ns severity failure;
    wait until s'quiet(5 ns);
    assert now = 17 ns severity failure;
    wait until s'delayed(3 ns) = 7;  -- a transport delay keeps the short pulse
    assert now = 23 ns severity failure;
    wait until s'stable(5 ns);
    assert now = 26 ns severity failure;
    wait on v;
    assert not v'stable(1 ns) severity failure;
    assert not v(2)'quiet(1 ns) severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
