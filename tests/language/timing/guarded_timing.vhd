-- A bus with no driver is resolved from nothing; a register keeps its value.
entity guarded_timing is
end entity;

architecture test of guarded_timing is
  function sum (values : integer_vector) return integer is
    variable total : integer := 100;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total;
  end function;

  signal enable : boolean;
  signal wire   : sum integer bus      := 0;
  signal store  : sum integer register := 0;
  disconnect wire : integer after 3 ns;
begin
  enable <= true after 10 ns, false after 20 ns, true after 30 ns, false after 40 ns, true after 41 ns;

  gate : block (enable)
  begin
    wire  <= guarded 5 after 1 ns;
    store <= guarded 7;

    process
    begin
      wait on guard;
      assert enable'event and now = 10 ns severity failure;
      wait;
    end process;
  end block;

  process
  begin
    wait on store;
    assert now = 10 ns and store = 107 severity failure;
    wait on wire;
    assert now = 11 ns and wire = 105 severity failure;
    wait on wire;
    assert now = 23 ns and wire = 100 and store = 107 severity failure;
    wait on wire;
    assert now = 31 ns severity failure;
    wait on wire for 19 ns;  -- the new value preempts the pending disconnection
    assert now = 50 ns and wire = 105 severity failure;
    report "PASSED";
    wait;
  end process;
end architecture;
