library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture test of tb is
  type phase is (idle, \Busy Now\, done);
  type pair is array (1 to 2) of integer;
  type packet is record
    state : phase;
    data  : std_logic_vector(3 downto 0);
    sizes : pair;
  end record;
  signal clk  : std_logic := '0';
  signal sent : packet := (idle, "UXZ-", (0, -1));
  signal gain : real := 0.5;
begin
  clk <= not clk after 10 ns when now < 40 ns;
  sent <= (\Busy Now\, "01LH", (5, -1)) after 10 ns, (done, "1111", (5, 7)) after 30 ns;
  gain <= -2.25 after 20 ns;

  inner : block
    signal copy : phase;
  begin
    copy <= sent.state after 1 ns;
  end block;
end;
