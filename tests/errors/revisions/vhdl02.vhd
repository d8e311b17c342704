-- options: --std=02
-- VHDL-2002 wants protected shared variables, has a pure NOW, and gives an architecture its own region.
entity vhdl02 is
  constant c : bit := '0';
end;

architecture test of vhdl02 is
  constant c : bit := '1';
  shared variable plain : integer; -- error: must be of a protected type
  function stamp return time is begin return now; end;
begin
end;
