entity delays_out_of_order is
end;

architecture test of delays_out_of_order is
  signal s : bit;
begin
  process
    variable t : time := 1 ns;
  begin
    wait for 1 ns;
    s <= '1' after 2 ns, '0' after t;  -- run-error: does not come after
    wait;
  end process;
end;
