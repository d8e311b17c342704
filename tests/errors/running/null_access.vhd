entity null_access is
end;

architecture test of null_access is
begin
  process
    type pointer is access integer;
    variable p : pointer;
  begin
    wait for 1 ns;
    p.all := 1;  -- run-error: null access
    wait;
  end process;
end;
