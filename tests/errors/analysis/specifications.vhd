-- Attribute, disconnection and configuration specifications that name the wrong things.
entity specifications is
end;

architecture test of specifications is
  attribute mark : integer;
  signal s : bit;
  attribute mark of s : constant is 1; -- error: "s" is a signal, not of class constant
  attribute mark of s : signal is 1;
  attribute mark of s : signal is 2; -- error: already has a value
  attribute unknown of s : signal is 1; -- error: attribute "unknown" is not declared
  attribute mark of all : constant is 3;
  constant late : bit := '0'; -- error: declared after an attribute specification for all
  disconnect s : bit after 1 ns; -- error: expected the name of a guarded signal
  group one is (constant);
  group g : one (s); -- error: needs something of class constant
  component c end component;
  for absent : c use open; -- error: is not the label of an instance of "c"
begin
  process
    attribute mark of s : signal is 4; -- error: in the declarative part that declares it
  begin
    wait;
  end process;
end;
