entity timeouts is
end entity;

architecture test of timeouts is
  signal n    : integer := 0;
  signal echo : integer := 0;
  signal late : bit;
begin
  n <= 1 after 3 ns, 2 after 6 ns, 3 after 20 ns, 4 after 40 ns, 5 after 50 ns, 6 after 70 ns;

  process
  begin
    wait until n = 9 for 10 ns;   -- events that fail the condition do not restart the timeout
    assert now = 10 ns severity failure;
    wait on n for 15 ns;
    assert now = 20 ns severity failure;
    wait on n;                    -- the abandoned timeout at 25 ns must not resume it
    assert now = 40 ns severity failure;
    wait until n = 9 for 10 ns;   -- an event and the timeout together
    assert now = 50 ns and n = 5 severity failure;
    wait for 30 ns;               -- deaf to the event at 70 ns
    assert now = 80 ns severity failure;

    echo <= 1;
    wait for 0 ns;
    assert echo = 1 and echo'event and now = 80 ns severity failure;
    wait for 0 ns;
    assert not echo'event severity failure;

    late <= '1' after 1 ns;
    wait on late for 1 hr;
    wait on late for 2 ns;        -- a shorter timeout after a longer one
    assert now = 83 ns severity failure;
    report "PASSED";
    wait for time'high - now - 1 fs;
    wait;
  end process;
end architecture;
