-- Misspelt names get a suggestion.
library ieee;
use ieee.std_logic_1164.all;

entity leaf is
  port (enable : in std_logic := '0');
end;

use work.missing.all; -- error: library work has no unit "missing"
entity quiet is
  port (x : from_missing);
end;

entity spelling is
end;

architecture test of spelling is
  type packet is record header : bit; end record;
  signal counter : integer;
  signal p : packet;
begin
  counter <= conuter + 1; -- error: did you mean "counter"?
  p.heder <= '1'; -- error: did you mean "header"?
  counter <= integer'hihg; -- error: did you mean "high"?
  u1 : entity work.leaf port map (enabel => open); -- error: did you mean "enable"?
  u2 : entity work.laef; -- error: did you mean "leaf"?
end;
