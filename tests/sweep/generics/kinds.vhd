-- set: -gcount=-16#FF# -gLEVEL=2.5e-1 -gpause=1.5ns -gverbose=TRUE -gmode=fast -gletter=x -gline=Z
-- set: -gcount=1_0e2 -glevel=1 '-gpause=2 us' -gmask=01XZ10-U '-gtitle=a "b" c' -gcode=wxyz
-- set: '-gmask=x"A5"' '-gtitle="a ""b"""' "-gletter='q'" -gcount=-2147483648
-- set: '-gmask=8d"200"' -gtitle= -gcount=+7
-- refuse: -gcount=2147483648 => a value from -2147483648 to 2147483647
-- refuse: -gcount=1.5 => a literal of type integer
-- refuse: -gcount= => a literal of type integer
-- refuse: -gcount=1e => a literal of type integer
-- refuse: -glevel=1.5 => a value from
-- refuse: -glevel=nan => a literal of type
-- refuse: -gpause=3 => a literal of type
-- refuse: -gmode=quick => a literal of type mode_t
-- refuse: -gmask=0101 => length 8
-- refuse: -gmask=0101010q => length 8
-- refuse: -gcode=abc => length 4
-- refuse: -gtaps=(3,4) => has a type that only vcomp can read
-- refuse: -gcuont=1 => has no generic 'cuont'; a run may set count, level
-- refuse: -gcount => -g takes a generic and its value
package modes is
  type mode_t is (slow, fast);
end package;

library ieee;
use ieee.std_logic_1164.all;
use work.modes.all;

entity kinds is
  generic (
    count   : integer := 1;
    level   : real range 0.0 to 1.0 := 0.5;
    pause   : time := 1 ns;
    verbose : boolean := false;
    mode    : mode_t := slow;
    letter  : character := 'a';
    line    : std_logic := '0';
    mask    : std_logic_vector(7 downto 0) := x"00";
    title   : string := "none";
    code    : string(1 to 4) := "abcd";
    taps    : integer_vector := (1, 2));
end entity;

architecture test of kinds is
begin
  process
  begin
    wait for pause;
    report to_string(count) & " " & to_string(level) & " " & to_string(verbose) & " " & to_string(mode);
    report letter & " " & to_string(line) & " " & to_string(mask) & " " & code & to_string(taps(taps'left));
    report "[" & title & "] " & to_string(title'length) & " " & to_string(title'right);
    wait;
  end process;
end architecture;
