entity index_outside is
end;

architecture test of index_outside is
begin
  process
    variable v : bit_vector(7 downto 0);
    variable i : integer := 8;
  begin
    wait for 1 ns;
    v(i) := '1';  -- run-error: the index 8 is outside the range 7 downto 0
    wait;
  end process;
end;
