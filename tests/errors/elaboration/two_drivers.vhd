entity two_drivers is
end;

architecture test of two_drivers is
  signal v : bit_vector(0 to 3);  -- error: the signal "v" has several sources, but no resolution function
begin
  v(0 to 2) <= "000";
  v(2 to 3) <= "11";
end;
