-- The source of sample-v1.ivf, which fills every table of the format.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity sample is
end entity;

architecture a of sample is
  type reading_t is record
    count : unsigned(3 downto 0);
    level : real;
    at    : time;
  end record;

  type total_t is protected
    impure function plus(n : integer) return integer;
  end protected;
  type total_t is protected body
    variable sum : integer := 100;
    impure function plus(n : integer) return integer is
    begin
      sum := sum + n;
      return sum;
    end;
  end protected body;

  function announced return natural is
  begin
    report "elaborated";
    return 6;
  end;

  constant edges : natural := announced;
  shared variable total : total_t;
  signal clk, inverse, wire : std_logic := '0';
  signal reading : reading_t := (x"0", 1.0, 0 ns);
begin
  clk     <= not clk after 5 ns when reading.count < edges;
  inverse <= not clk;
  wire    <= 'L';
  wire    <= '1' when inverse = '1' else 'Z';

  process (clk)
    variable text : line;
  begin
    if rising_edge(clk) then
      reading <= (reading.count + 1, reading.level / 2.0, now);
      write(text, total.plus(to_integer(reading.count)));
      writeline(output, text);
    end if;
  end process;
end architecture;
