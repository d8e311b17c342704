library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package samples is
  subtype sample_t is signed(15 downto 0);
  type samples_t is array (natural range <>) of sample_t;

  -- A full turn is 2 ** 16.
  subtype phase_t is unsigned(15 downto 0);

  type complex_t is record
    re, im : sample_t;
  end record;

  -- Drops `bits` low bits, rounding to the nearest, and clips the rest to a sample.
  function round_and_clip (value : signed; bits : positive) return sample_t;
end package;

package body samples is
  function round_and_clip (value : signed; bits : positive) return sample_t is
    constant rounded : signed(value'length - 1 downto 0) := shift_right(value + 2 ** (bits - 1), bits);
  begin
    if rounded > 32767 then
      return to_signed(32767, sample_t'length);
    elsif rounded < -32768 then
      return to_signed(-32768, sample_t'length);
    end if;
    return resize(rounded, sample_t'length);
  end function;
end package body;
