-- options: --std=93
entity vhdl93_syntax is
end;

architecture test of vhdl93_syntax is
  signal s : bit;
  signal pair : bit_vector(0 to 1);
begin
  s <= and pair; -- error: needs VHDL-2008
end;
