-- Powers `awake` neighbouring miners at a time, and moves on by one after each `dwell`, to spread the heat.
library ieee;
use ieee.std_logic_1164.all;

entity power_manager is
  generic (miners, awake : positive; dwell, duration : time);
  port (powered : out std_ulogic_vector(0 to miners - 1) := (others => '0'));
end entity;

architecture behaviour of power_manager is
begin
  process
    variable first : natural := 0;
  begin
    while now < duration loop
      for index in powered'range loop
        powered(index) <= '1' when (index - first) mod miners < awake else '0';
      end loop;
      first := first + 1;
      wait for minimum(dwell, duration - now);
    end loop;
    powered <= (others => '0');
    wait;
  end process;
end architecture;
