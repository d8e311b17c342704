entity length_differs is
end;

architecture test of length_differs is
begin
  process
    variable v : bit_vector(7 downto 0);
    variable n : integer := 2;
  begin
    wait for 1 ns;
    v := v(n downto 0);  -- run-error: the value has length 3, but length 8 is needed
    wait;
  end process;
end;
