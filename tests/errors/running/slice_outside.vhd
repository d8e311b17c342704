entity slice_outside is
end;

architecture test of slice_outside is
begin
  process
    variable v : string(1 to 4);
    variable i : integer := 5;
  begin
    wait for 1 ns;
    report v(2 to i);  -- run-error: the slice from 2 to 5 is outside the range from 1 to 4
    wait;
  end process;
end;
