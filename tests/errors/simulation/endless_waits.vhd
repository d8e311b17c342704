-- options: -- --stop-delta=20
entity endless_waits is
end entity;

architecture test of endless_waits is
begin
  spin : process -- run-error: 20 delta cycles (at 3ns) -- run-error: process endless_waits.spin still resumes
  begin
    wait for 3 ns - now;
  end process;
end architecture;
