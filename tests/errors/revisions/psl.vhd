entity psl is
end;

architecture test of psl is
  signal clk, a, b : bit;
begin
  assert always a -> next b; -- error: PSL is not supported
end;
