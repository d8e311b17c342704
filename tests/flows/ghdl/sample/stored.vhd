package \Odd "Name"\ is
  constant answer : integer := 42;
end;

entity stored is
end;

architecture test of stored is
begin
  assert false report integer'image(work.\Odd "Name"\.answer) severity note;
end;
