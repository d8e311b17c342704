-- Vectors as numbers, with the result ranges and warnings of the Synopsys packages. Unlike numeric_std, they
-- mix signed and unsigned operands, warn once for each unknown operand, and cut integers to size in silence.
library ieee;
use ieee.std_logic_1164.all;
use ieee.vcomp_logic.all;
use ieee.vcomp_numeric.all;

package vcomp_synopsys is
  function converted(value : vector; is_signed : boolean; size : integer) return vector;
  function converted(value : integer; size : integer) return vector;
  function integer_of(value : vector; is_signed : boolean) return integer;

  -- `op` is add, subtract or multiply.
  function combined(op : operation; l : vector; l_signed : boolean; r : vector;
      r_signed : boolean) return vector;
  function combined(op : operation; l : vector; l_signed : boolean; r : integer) return vector;
  function combined(op : operation; l : integer; r : vector; r_signed : boolean) return vector;
  function combined(op : operation; l : vector; l_signed : boolean; r : std_ulogic) return vector;
  function combined(op : operation; l : std_ulogic; r : vector; r_signed : boolean) return vector;
  function absolute(value : vector) return vector;
  function moved(value, count : vector; to_left, keeps_sign : boolean) return vector;

  function related(op : relation; l : vector; l_signed : boolean; r : vector;
      r_signed : boolean) return boolean;
  function related(op : relation; l : vector; l_signed : boolean; r : integer) return boolean;
  function related(op : relation; l : integer; r : vector; r_signed : boolean) return boolean;
end package;
