entity postponed_delta is
end entity;

architecture test of postponed_delta is
  signal a, b : bit;
begin
  a <= '1' after 2 ns;
  late : postponed process (a) -- run-error: may not cause a delta cycle (at 2ns in postponed_delta.late)
  begin
    b <= a;
  end process;
end architecture;
