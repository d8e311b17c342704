-- A five-port router with a queue on each input and round-robin arbitration on each output. Messages travel
-- along x first, then along y, which cannot deadlock.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.network.all;

entity router is
  generic (x, y : natural);
  port (
    clk, reset   : in  std_ulogic;
    inputs       : in  links_t;
    input_ready  : out flags_t;
    outputs      : out links_t;
    output_ready : in  flags_t);
end entity;

architecture rtl of router is
  type directions_t is array (direction_t) of direction_t;

  signal heads                       : links_t := (others => idle);
  signal pops                        : flags_t;
  signal wanted, granted, last_grant : directions_t;

  function following (direction : direction_t) return direction_t is
  begin
    if direction = direction_t'high then
      return direction_t'low;
    end if;
    return direction_t'succ(direction);
  end function;
begin
  ports : for side in direction_t generate
    queue : entity work.fifo
      port map (
        clk => clk, reset => reset, input => inputs(side), ready => input_ready(side),
        head => heads(side), pop => pops(side));

    wanted(side) <= east  when heads(side).message.x > x else
                    west  when heads(side).message.x < x else
                    south when heads(side).message.y > y else
                    north when heads(side).message.y < y else
                    local;

    pops(side) <= heads(side).valid and output_ready(wanted(side)) when granted(wanted(side)) = side else '0';

    arbiter : process (all)
      variable candidate : direction_t;
    begin
      candidate := last_grant(side);
      outputs(side) <= idle;
      for turn in direction_t loop
        candidate := following(candidate);
        if heads(candidate).valid = '1' and wanted(candidate) = side then
          outputs(side) <= heads(candidate);
          exit;
        end if;
      end loop;
      granted(side) <= candidate;
    end process;
  end generate;

  fairness : process (clk)
  begin
    if rising_edge(clk) then
      for side in direction_t loop
        if output_ready(side) = '1' then
          last_grant(side) <= granted(side);
        end if;
      end loop;
    end if;
  end process;
end architecture;
