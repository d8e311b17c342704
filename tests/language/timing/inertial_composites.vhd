-- Each scalar of a composite signal has a driver of its own, and rejects pulses by itself.
entity inertial_composites is
end entity;

architecture test of inertial_composites is
  type mixed_t is record
    flag  : boolean;
    count : integer;
    level : real;
    delay : time;
  end record;
  signal bits  : bit_vector(0 to 3);
  signal wide  : bit_vector(0 to 99);
  signal mixed : mixed_t := (false, 0, 0.0, 0 ns);
begin
  process
  begin
    bits <= "1100" after 2 ns;
    bits <= "1010" after 4 ns;
    wait for 3 ns;
    assert bits = "1000" severity failure;
    wait for 1 ns;
    assert bits = "1010" and bits(2)'event and not bits(0)'event and bits(2)'last_value = '0' severity failure;

    wide           <= (others => '1') after 2 ns, (others => '0') after 6 ns;
    wide(30 to 69) <= transport (others => '0') after 4 ns, (others => '1') after 8 ns;
    wide(64)       <= '0';
    wait for 2 ns;
    assert wide = (0 to 63 => '1', 64 => '0', 65 to 99 => '1') severity failure;
    wait for 2 ns;
    assert wide = (0 to 29 => '1', 30 to 69 => '0', 70 to 99 => '1') severity failure;
    wait for 4 ns;
    assert wide = (0 to 29 => '0', 30 to 63 => '1', 64 => '0', 65 to 69 => '1', 70 to 99 => '0') severity failure;

    mixed <= (true, 256, 1.5, 1 ns) after 2 ns;
    mixed <= (true, 257, 1.5, 2 ns) after 4 ns;
    wait on mixed;
    assert now = 14 ns and mixed = (true, 0, 1.5, 0 ns) severity failure;
    wait on mixed.count;
    assert now = 16 ns and mixed = (true, 257, 1.5, 2 ns) severity failure;
    assert mixed.count'last_value = 0 and mixed.level'last_event = 2 ns severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
