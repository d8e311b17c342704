entity zero_divisor is
end;

architecture test of zero_divisor is
begin
  process
    variable n : integer := 0;
  begin
    wait for 1 ns;
    n := 7 mod n;  -- run-error: division by zero
    wait;
  end process;
end;
