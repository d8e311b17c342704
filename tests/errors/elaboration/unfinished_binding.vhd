-- No incremental binding gives the port that the configuration specification leaves out.
entity gate is
  port (a, b : in bit);
end;

architecture rtl of gate is
begin
end;

entity unfinished_binding is
end;

architecture test of unfinished_binding is
  component gate
    port (a : in bit);
  end component;
  for all : gate use entity work.gate port map (a => a); -- error: has no actual and no default
  signal s : bit;
begin
  u : gate port map (s);
end;
