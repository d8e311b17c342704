entity too_many_iterations is
end;

architecture test of too_many_iterations is
begin
  row : for i in natural generate  -- error: generate iterations
  end generate;
end;
