-- Failures that evaluation is certain to meet are reported at analysis, and only those.
entity bounds is
end;

architecture test of bounds is
  constant width : natural := 4;
  signal s : bit_vector(width - 1 downto 0);
  constant negative : natural := -1; -- error: value -1 is outside the range 0 to 2147483647
  constant short : bit_vector(0 to 2) := ('0', '1'); -- error: expected 3 elements, found 2
  constant stray : bit_vector(0 to 2) := (3 => '1', others => '0'); -- error: index 3 is outside the range 0 to 2
  subtype text is string(0 to 3); -- error: range 0 to 3 is outside
  function never_called return bit_vector is
    variable v : bit_vector(0 to 1) := "000";
  begin
    return v;
  end;
begin
  s <= "000"; -- error: expected 4 elements, found 3
  wide : if width > 8 generate
    s(8) <= '1';
  end generate;
  process
    variable n : integer;
  begin
    s(4) <= '1'; -- error: index 4 is outside the range 3 downto 0
    s(0 to 1) <= "00"; -- error: runs against the direction
    n := 1 / (width - 4); -- error: division by zero
    n := 2 ** (-1); -- error: negative power
    s(0) <= '0' after 2 ns, '1' after 1 ns; -- error: must ascend
    if width > 8 and s(8) = '1' then
      s(8) <= '0';
    end if;
    for i in 8 to width loop
      s(8) <= '0';
    end loop;
    wait;
    s(8) <= '0';
  end process;
end;
