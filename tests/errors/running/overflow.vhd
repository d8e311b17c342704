entity overflow is
end;

architecture test of overflow is
begin
  process
    variable n : integer := integer'high;
  begin
    wait for 1 ns;
    n := (n + 1) / 2;  -- run-error: the result 2147483648 is outside
    wait;
  end process;
end;
