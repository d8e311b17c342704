-- Conversions in a port map take no delta cycle; expressions take one.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity doubler is
  port (a : in natural; y : out integer := 0; u : in unsigned; v : out unsigned(3 downto 0));
end;

architecture rtl of doubler is
begin
  y <= 2 * a;
  v <= resize(u, 4) + u'length;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity port_conversions is
end;

architecture test of port_conversions is
  function to_int(x : bit) return integer is
  begin
    return bit'pos(x) * 10;
  end;
  function to_real(x : integer) return real is
  begin
    return real(x) / 4.0;
  end;
  signal b : bit;
  signal r : real;
  signal n, m : integer := 1;
  signal raw : std_logic_vector(2 downto 0) := "001";
  signal cooked : std_logic_vector(3 downto 0);
  signal joined : unsigned(3 downto 0);
begin
  converted : entity work.doubler
    port map (a => to_int(b), to_real(y) => r, u => unsigned(raw), std_logic_vector(v) => cooked);
  computed : entity work.doubler port map (a => n + 1, y => m, u => unsigned'("10"), v => joined);

  process
  begin
    assert r = 0.0 and m = 0;
    wait for 1 ns;
    assert cooked = "0100" and joined = "0100" and m = 4;
    b <= '1';
    n <= 5;
    wait for 0 ns;
    assert r = 0.0 and m = 4;
    wait for 0 ns;
    assert r = 5.0 and r'event and m = 4;
    wait for 0 ns;
    assert m = 12;
    report "PASSED";
    wait;
  end process;
end;
