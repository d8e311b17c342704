-- A low-pass filter in transposed form: a Hann window, whose gain is 1 at zero frequency.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use work.samples.all;

entity fir is
  generic (taps : integer range 4 to 256);
  port (
    clk    : in  std_ulogic;
    input  : in  sample_t;
    output : out sample_t := (others => '0'));
end entity;

architecture rtl of fir is
  constant fraction_bits : positive := 15;

  function window return samples_t is
    variable weights : samples_t(0 to taps - 1);
    variable weight  : real;
  begin
    for i in weights'range loop
      weight     := (1.0 - cos(math_2_pi * (real(i) + 0.5) / real(taps))) / real(taps);
      weights(i) := to_signed(integer(weight * 2.0 ** fraction_bits), sample_t'length);
    end loop;
    return weights;
  end function;

  constant coefficients : samples_t := window;

  type sums_t is array (0 to taps) of signed(35 downto 0);
  signal sums : sums_t := (others => (others => '0'));
begin
  process (clk)
  begin
    if rising_edge(clk) then
      for i in coefficients'range loop
        sums(i) <= sums(i + 1) + input * coefficients(i);
      end loop;
      output <= round_and_clip(sums(0), fraction_bits);
    end if;
  end process;
end architecture;
