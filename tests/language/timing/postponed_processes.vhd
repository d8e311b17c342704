entity postponed_processes is
end entity;

architecture test of postponed_processes is
  signal a, b, c    : integer := 0;
  signal runs, seen : integer := 0;
  signal timed      : integer := 0;
begin
  b <= a;
  c <= b;
  postponed assert a = c severity failure;

  postponed process (a, b)
    variable count : natural := 0;
  begin
    count := count + 1;
    runs <= count after 1 ns;
    seen <= c after 1 ns;
  end process;

  postponed process
  begin
    wait for 10 ns;
    timed <= c after 1 ns;
    wait;
  end process;

  process
  begin
    wait for 10 ns;
    a <= 7;
    wait for 10 ns;
    assert runs = 2 and seen = 7 and timed = 7 severity failure;
    a <= 8;  -- a pulse of one delta resumes it too
    wait for 0 ns;
    a <= 7;
    wait for 10 ns;
    assert runs = 3 and seen = 7 severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
