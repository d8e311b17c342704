entity index_of_null_array is
end entity;

architecture test of index_of_null_array is
  signal i : integer := 3;
begin
  process
    variable v : bit_vector(-2147483647 downto 0);
  begin
    v(i) := '1';  -- run-error: the index 3 is outside the range -2147483647 downto 0
    wait;
  end process;
end architecture;
