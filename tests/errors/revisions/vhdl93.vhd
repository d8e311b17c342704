-- options: --std=93
-- What VHDL-2008 added is refused by name.
entity vhdl93 is
  generic (a : integer := 1;
           b : integer := a); -- error: cannot be named in the list that declares it
  port (o : out bit);
end;

architecture test of vhdl93 is
  type rows is array (natural range <>) of bit_vector; -- error: needs VHDL-2008
  signal s : bit;
  signal t : s'subtype; -- error: needs VHDL-2008
  signal v : integer_vector(0 to 1); -- error: "integer_vector" is not declared
  shared variable plain : integer;
begin
  s <= o; -- error: cannot read port "o" of mode out
  process
  begin
    if s then -- error: expected type boolean
      report to_string(s); -- error: "to_string" is not declared
    end if;
    wait;
  end process;
end;
