-- Rotates a complex sample by an angle, one shift and add per stage. The result is scaled by about 0.823.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use work.samples.all;

entity cordic is
  generic (stages : positive := 14);
  port (
    clk    : in  std_ulogic;
    input  : in  complex_t;
    angle  : in  phase_t;
    output : out complex_t := (others => (others => '0')));
end entity;

architecture rtl of cordic is
  type stage_t is record
    x, y      : signed(19 downto 0);
    remaining : signed(15 downto 0);
  end record;
  type pipeline_t is array (0 to stages) of stage_t;

  signal pipeline : pipeline_t := (others => (x | y => (others => '0'), remaining => (others => '0')));
begin
  -- The stages reach a little over a quarter turn either way; a half turn is a change of sign.
  fold : process (clk)
    variable x, y : signed(19 downto 0);
  begin
    if rising_edge(clk) then
      x := resize(input.re & "00", x'length);
      y := resize(input.im & "00", y'length);
      if angle(15) = angle(14) then
        pipeline(0) <= (x, y, signed(angle));
      else
        pipeline(0) <= (-x, -y, signed(angle xor x"8000"));
      end if;
      output <= (round_and_clip(pipeline(stages).x, 3), round_and_clip(pipeline(stages).y, 3));
    end if;
  end process;

  rotations : for i in 0 to stages - 1 generate
    constant step : integer := integer(arctan(2.0 ** (-i)) / math_2_pi * 65536.0);
    alias this is pipeline(i);
  begin
    process (clk)
    begin
      if rising_edge(clk) then
        if this.remaining >= 0 then
          pipeline(i + 1) <=
            (this.x - shift_right(this.y, i), this.y + shift_right(this.x, i), this.remaining - step);
        else
          pipeline(i + 1) <=
            (this.x + shift_right(this.y, i), this.y - shift_right(this.x, i), this.remaining + step);
        end if;
      end if;
    end process;
  end generate;
end architecture;
