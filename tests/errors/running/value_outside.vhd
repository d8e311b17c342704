entity value_outside is
end;

architecture test of value_outside is
begin
  process
    type state is (idle, busy, done);
    variable s : state range idle to busy;
    variable t : state := done;
  begin
    wait for 1 ns;
    s := t;  -- run-error: the value done is outside the range idle to busy
    wait;
  end process;
end;
