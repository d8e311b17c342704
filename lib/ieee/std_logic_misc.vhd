-- Synopsys' reductions, drive strengths and simple cell functions.
library ieee;
use ieee.std_logic_1164.all;

package std_logic_misc is
  type strength is (strn_x01, strn_x0h, strn_xl1, strn_x0z, strn_xz1, strn_wlh, strn_wlz, strn_wzh, strn_w0h,
                    strn_wl1);
  type minomax is array (1 to 3) of time;

  function strength_map(input : std_ulogic; strn : strength) return std_logic;
  function strength_map_z(input : std_ulogic; strn : strength) return std_logic;
  function sense(v : std_ulogic; vz, vu, vdc : std_ulogic) return std_logic;
  function sense(v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector;
  function drive(v : std_ulogic_vector) return std_logic_vector;
  function std_logic_vectortobit_vector(v : std_logic_vector; vx, vz, vu, vdc : bit := '0';
      xflag, zflag, uflag, dcflag : boolean := false) return bit_vector;
  function std_ulogic_vectortobit_vector(v : std_ulogic_vector; vx, vz, vu, vdc : bit := '0';
      xflag, zflag, uflag, dcflag : boolean := false) return bit_vector;
  function std_ulogictobit(v : std_ulogic; vx, vz, vu, vdc : bit := '0';
      xflag, zflag, uflag, dcflag : boolean := false) return bit;

  function and_reduce(arg : std_ulogic_vector) return ux01;
  function nand_reduce(arg : std_ulogic_vector) return ux01;
  function or_reduce(arg : std_ulogic_vector) return ux01;
  function nor_reduce(arg : std_ulogic_vector) return ux01;
  function xor_reduce(arg : std_ulogic_vector) return ux01;
  function xnor_reduce(arg : std_ulogic_vector) return ux01;

  function fun_buf3s(input, enable : ux01; strn : strength) return std_logic;
  function fun_buf3sl(input, enable : ux01; strn : strength) return std_logic;
  function fun_mux2x1(input0, input1, sel : ux01) return ux01;
  function fun_maj23(input0, input1, input2 : ux01) return ux01;
  function fun_wiredx(input0, input1 : std_ulogic) return std_logic;

--@93
  function drive(v : std_logic_vector) return std_ulogic_vector;
  function sense(v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector;
  function sense(v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector;
  function sense(v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector;
  function and_reduce(arg : std_logic_vector) return ux01;
  function nand_reduce(arg : std_logic_vector) return ux01;
  function or_reduce(arg : std_logic_vector) return ux01;
  function nor_reduce(arg : std_logic_vector) return ux01;
  function xor_reduce(arg : std_logic_vector) return ux01;
  function xnor_reduce(arg : std_logic_vector) return ux01;
--@end
end package;
