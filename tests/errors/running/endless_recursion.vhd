entity endless_recursion is
end;

architecture test of endless_recursion is
  function deeper(n : integer) return integer is
  begin
    return deeper(-n) + 1;  -- run-error: deep
  end;
begin
  process
    variable n : integer := 1;
  begin
    wait for 1 ns;
    n := deeper(n);
    wait;
  end process;
end;
