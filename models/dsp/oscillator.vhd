-- A sine wave from a table, with noise from a shift register.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use work.samples.all;

entity oscillator is
  generic (amplitude : real);
  port (
    clk    : in  std_ulogic;
    phase  : in  phase_t;
    output : out sample_t := (others => '0'));
end entity;

architecture rtl of oscillator is
  function sine_table return samples_t is
    variable table : samples_t(0 to 1023);
  begin
    for i in table'range loop
      table(i) := to_signed(integer(amplitude * sin(math_2_pi * real(i) / real(table'length))), sample_t'length);
    end loop;
    return table;
  end function;

  constant sine : samples_t := sine_table;
  signal noise  : std_ulogic_vector(30 downto 0) := 31x"2A5F00D1";
begin
  process (clk)
  begin
    if rising_edge(clk) then
      noise  <= noise(22 downto 0) & (noise(30 downto 23) xor noise(27 downto 20));
      output <= sine(to_integer(phase(15 downto 6))) + signed(noise(7 downto 0));
    end if;
  end process;
end architecture;
