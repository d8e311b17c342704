entity missing_generic is
  generic (seed : integer);  -- error: give one with -gseed=VALUE
end;

architecture test of missing_generic is
begin
end;
