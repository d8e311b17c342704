entity partial_driver is
end;

architecture test of partial_driver is
  subtype pair is bit_vector(0 to 1);
  type pairs is array (natural range <>) of pair;
  function first(values : pairs) return pair is
  begin
    return values(values'left);
  end;
  signal p : first pair;
begin
  p(0) <= '1';  -- error: drives only a part of "p"
end;
