-- The last process to force or release a signal prevails.
library ieee;
use ieee.std_logic_1164.all;

entity sender is
  port (y : out std_logic := '0'; x : in integer; copy : out integer);
end;

architecture rtl of sender is
begin
  copy <= x;
  process
  begin
    y <= '0';
    wait for 10 ns;
    y <= force 'Z';
    x <= force 3;
    wait;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity forces is
end;

architecture test of forces is
  signal v : std_logic_vector(3 downto 0) := "0000";
  signal pulled : std_logic;
  signal n, copy : integer := 1;
begin
  u : entity work.sender port map (pulled, n, copy);
  pulled <= 'H';
  v <= "0101" after 3 ns;

  process
  begin
    wait for 5 ns;
    v(3) <= force 'X';
    wait for 2 ns;
    v(2) <= release;
    wait;
  end process;

  process
  begin
    v(3 downto 2) <= force "10";
    wait for 4 ns;
    assert v = "1001" and pulled = '0';
    wait for 2 ns;
    assert v = "X001";
    wait for 6 ns;
    assert v = "X101" and pulled = 'H' and n = 1 and copy = 3;
    report "PASSED";
    wait;
  end process;
end;
