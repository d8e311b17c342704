-- Resolution at each level of the hierarchy, for scalars, slices and whole records.
package sums is
  function sum(values : integer_vector) return integer;
  subtype summed is sum integer;
  type pair is record
    count : natural;
    most : real;
  end record;
  type pairs is array (natural range <>) of pair;
  function merge(values : pairs) return pair;
end;

package body sums is
  function sum(values : integer_vector) return integer is
    variable total : integer := 100;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total;
  end;

  function merge(values : pairs) return pair is
    variable result : pair := (values'length, 0.0);
  begin
    for i in values'range loop
      result.most := maximum(result.most, values(i).most);
    end loop;
    return result;
  end;
end;

library ieee;
use ieee.std_logic_1164.all;
use work.sums.all;

entity station is
  port (total : out summed := 1; line : inout std_logic_vector(1 downto 0); heard : out std_logic);
end;

architecture rtl of station is
begin
  total <= 2 after 1 ns;
  total <= 3 after 1 ns;
  line <= "LZ";
  heard <= line(0);
end;

library ieee;
use ieee.std_logic_1164.all;
use work.sums.all;

entity resolution is
end;

architecture test of resolution is
  signal total : summed := 5;
  signal alone : summed := 0;
  signal wires : std_logic_vector(3 downto 0);
  signal heard : std_logic;
  signal both : merge pair := (0, 0.0);
begin
  u : entity work.station port map (total, wires(2 downto 1), heard);
  wires(3 downto 2) <= "0H";
  both <= (9, 2.5);

  process
  begin
    assert total = 207 and alone = 100 and both = (2, 0.0);
    total <= 10;
    alone <= 1;
    wires(1 downto 0) <= "1Z";
    both <= (9, 1.5);
    wait for 2 ns;
    assert total = 215 and alone = 101 and both = (2, 2.5);
    assert wires = "0W1Z" and heard = '1';
    wires(1 downto 0) <= "1Z";
    wait for 0 ns;
    assert wires(1)'active and not wires(1)'event and not wires(2)'active;
    report "PASSED";
    wait;
  end process;
end;
