entity endless_deltas is
end entity;

architecture test of endless_deltas is
  signal n : integer := 0;
begin
  n <= 1 - n; -- run-error: does not settle in 10000 delta cycles (at 0ms) -- run-error: still resumes
end architecture;
