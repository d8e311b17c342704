-- Types, subprograms and entities that every generated design may use.
library ieee;
use ieee.std_logic_1164.all;

package prelude is
  type colour is (red, green, blue, black);
  type table is array (3 downto -2) of integer;
  type memory is array (0 to 3) of std_logic_vector(7 downto 0);
  type grid is array (colour, 1 to 2) of std_logic;
  type bundle is record
    flag  : std_logic;
    count : integer;
    bits  : std_logic_vector(7 downto 0);
    hue   : colour;
  end record;

  -- Integer objects stay within -999 to 999, so that a bound on any expression is known.
  function sum (values : integer_vector) return integer;
  subtype summed is sum integer;

  function shape (bits : std_logic_vector) return string;
  function image (value : bundle) return string;
  function reversed (bits : std_logic_vector) return std_logic_vector;
  function ones (bits : std_logic_vector) return natural;
  function pick (condition : boolean; a, b : integer) return integer;
  function to_byte (value : integer) return std_logic_vector;
  procedure exchange (a, b : inout integer);
  procedure pulse (signal target : out std_logic; width : time);
end package;

library ieee;
use ieee.numeric_std.all;

package body prelude is
  function sum (values : integer_vector) return integer is
    variable total : integer := 0;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total rem 1000;
  end function;

  function shape (bits : std_logic_vector) return string is
  begin
    return to_string(bits) & "(" & to_string(bits'left) & "," & to_string(bits'right) & ")";
  end function;

  function image (value : bundle) return string is
  begin
    return to_string(value.flag) & " " & to_string(value.count) & " " & to_string(value.bits) & " " &
      colour'image(value.hue);
  end function;

  function reversed (bits : std_logic_vector) return std_logic_vector is
    variable result : std_logic_vector(bits'reverse_range);
  begin
    for i in bits'range loop
      result(i) := bits(i);
    end loop;
    return result;
  end function;

  function ones (bits : std_logic_vector) return natural is
    alias plain : std_logic_vector(1 to bits'length) is bits;
  begin
    if plain'length = 0 then
      return 0;
    end if;
    return boolean'pos(plain(1) = '1') + ones(plain(2 to plain'right));
  end function;

  function pick (condition : boolean; a, b : integer) return integer is
  begin
    if condition then
      return a;
    end if;
    return b;
  end function;

  function to_byte (value : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(value mod 256, 8));
  end function;

  procedure exchange (a, b : inout integer) is
    constant old : integer := a;
  begin
    a := b;
    b := old;
  end procedure;

  procedure pulse (signal target : out std_logic; width : time) is
  begin
    target <= '1';
    wait for width;
    target <= '0';
  end procedure;
end package body;

library ieee;
use ieee.std_logic_1164.all;

entity stage is
  generic (width : positive; delay : time := 0 ns);
  port (
    clk    : in    std_logic;
    enable : in    std_logic := '1';
    d      : in    std_logic_vector(width - 1 downto 0);
    q      : out   std_logic_vector(1 to width) := (others => '0');
    pad    : inout std_logic := 'Z');
end entity;

architecture clocked of stage is
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if enable = '1' then
        q <= d after delay;
      end if;
      pad <= d(0) when pad /= '1' else 'Z';
    end if;
  end process;
end architecture;

architecture direct of stage is
begin
  q <= d xor (d'range => clk) after delay when enable /= '0';
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity gate is
  generic (delay : time);
  port (a, b : in std_logic; y : out std_logic);
end entity;

architecture behaviour of gate is
begin
  y <= a nand b after delay;
end architecture;
