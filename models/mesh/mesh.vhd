library ieee;
use ieee.std_logic_1164.all;
use work.network.all;

entity mesh is
  generic (columns, rows : positive);
  port (
    clk, reset : in  std_ulogic;
    sending    : in  std_ulogic;
    tallies    : out tallies_t(0 to columns * rows - 1));
end entity;

architecture rtl of mesh is
  -- These have a border of places with no tile, which never send and are never ready.
  type link_grid_t is array (-1 to columns, -1 to rows) of links_t;
  type flag_grid_t is array (-1 to columns, -1 to rows) of flags_t;
  signal outputs : link_grid_t := (others => (others => (others => idle)));
  signal ready   : flag_grid_t := (others => (others => (others => '0')));
begin
  row : for y in 0 to rows - 1 generate
    column : for x in 0 to columns - 1 generate
      signal inputs       : links_t := (others => idle);
      signal output_ready : flags_t;
    begin
      inputs <= (local => idle,
                 north => outputs(x, y - 1)(south), east => outputs(x + 1, y)(west),
                 south => outputs(x, y + 1)(north), west => outputs(x - 1, y)(east));

      output_ready <= (local => '0',
                       north => ready(x, y - 1)(south), east => ready(x + 1, y)(west),
                       south => ready(x, y + 1)(north), west => ready(x - 1, y)(east));

      node : entity work.tile
        generic map (x => x, y => y, columns => columns, rows => rows)
        port map (
          clk => clk, reset => reset, sending => sending, inputs => inputs, input_ready => ready(x, y),
          outputs => outputs(x, y), output_ready => output_ready, tally => tallies(y * columns + x));
    end generate;
  end generate;
end architecture;
