-- Writes to large signals, few and many in one cycle, take one delta and wake only the half that changed.
entity large_signal is
  generic (size : positive);
  port (done : out boolean);
end entity;

architecture test of large_signal is
  constant half : positive := size / 2;
  signal store                 : bit_vector(0 to size - 1);
  signal low_wakes, high_wakes : integer := -1;
begin
  process (store(0 to half - 1))
  begin
    low_wakes <= low_wakes + 1;
  end process;

  process (store(half to size - 1))
  begin
    high_wakes <= high_wakes + 1;
  end process;

  process
    variable lows, highs : natural := 0;

    procedure set (first, count, stride : natural; value : bit; low, high : natural) is
      constant old : bit := store(first);
    begin
      for i in 0 to count - 1 loop
        store(first + i * stride) <= not value;
        store(first + i * stride) <= value;
      end loop;
      assert store(first) = old severity failure;
      wait for 0 ns;
      for i in 0 to count - 1 loop
        assert store(first + i * stride) = value severity failure;
      end loop;
      wait for 1 ns;
      lows  := lows + low;
      highs := highs + high;
      assert low_wakes = lows and high_wakes = highs severity failure;
    end procedure;
  begin
    wait for 1 ns;
    set(half - 1, 1, 1, '1', low => 1, high => 0);
    set(half - 1, 2, 1, '1', low => 0, high => 1);
    set(half - 1, 2, 1, '1', low => 0, high => 0);
    set(half - 9000, 18000, 1, '0', low => 1, high => 1);
    set(half, 9000, 1, '1', low => 0, high => 1);
    set(5, 17000, 97, '1', low => 1, high => 0);
    set(5, 17000, 97, '0', low => 1, high => 0);
    done <= true;
    wait;
  end process;
end architecture;

entity large_signals is
end entity;

architecture test of large_signals is
  signal done : boolean_vector(1 to 2);
begin
  -- The second is too large for the kernel to keep a copy of.
  mirrored : entity work.large_signal generic map (4_000_010) port map (done(1));
  lazy     : entity work.large_signal generic map (9_000_010) port map (done(2));

  process
  begin
    wait until done = (true, true);
    report "PASSED";
    wait;
  end process;
end architecture;
