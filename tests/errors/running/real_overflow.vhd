entity real_overflow is
end;

architecture test of real_overflow is
begin
  process
    variable x : real := real'high;
  begin
    wait for 1 ns;
    x := -(x / 2.0 + x / 2.0);
    x := x * 2.0 / 4.0;  -- run-error: real overflow
    wait;
  end process;
end;
