use ieee.vcomp_logic.all;
use ieee.vcomp_text.all;

package body std_logic_misc is
  -- What each strength makes of 'U', 'X', '0' and '1'.
  type strength_table is array (strength, ux01) of std_ulogic;
  constant driven : strength_table := (
    "UX01", "UX0H", "UXL1", "UX0Z", "UXZ1", "UWLH", "UWLZ", "UWZH", "UW0H", "UWL1");

  function strength_map(input : std_ulogic; strn : strength) return std_logic is
  begin
    return driven(strn, to_ux01(input));
  end;

  function strength_map_z(input : std_ulogic; strn : strength) return std_logic is
  begin
    if input = 'Z' then return 'Z'; end if;
    return strength_map(input, strn);
  end;

  function sense(v : std_ulogic; vz, vu, vdc : std_ulogic) return std_logic is
  begin
    case v is
      when 'Z' => return vz;
      when 'U' => return vu;
      when '-' => return vdc;
      when others => return v;
    end case;
  end;

  function sense(v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector is
    variable result : vector(v'length - 1 downto 0) := v;
  begin
    for i in result'range loop result(i) := sense(result(i), vz, vu, vdc); end loop;
    return result;
  end;

  function drive(v : std_ulogic_vector) return std_logic_vector is
  begin
    return std_logic_vector(descending(v));
  end;

  function chosen_bit(caller : string; v : std_ulogic; vx, vz, vu, vdc : bit;
      xflag, zflag, uflag, dcflag : boolean) return bit is
  begin
    if not is_x(v) then return to_bit(v); end if;
    if xflag and (v = 'X' or v = 'W') then return vx; end if;
    if zflag and v = 'Z' then return vz; end if;
    if uflag and v = 'U' then return vu; end if;
    if dcflag and v = '-' then return vdc; end if;
    assert false report caller & ": " & logic_text((0 => v)) & " --> 0" severity warning;
    return '0';
  end;

  function chosen_bits(caller : string; v : vector; vx, vz, vu, vdc : bit;
      xflag, zflag, uflag, dcflag : boolean) return bit_vector is
    alias elements : vector(v'length - 1 downto 0) is v;
    variable result : bit_vector(elements'range);
  begin
    for i in result'range loop
      result(i) := chosen_bit(caller, elements(i), vx, vz, vu, vdc, xflag, zflag, uflag, dcflag);
    end loop;
    return result;
  end;

  function std_logic_vectortobit_vector(v : std_logic_vector; vx, vz, vu, vdc : bit := '0';
      xflag, zflag, uflag, dcflag : boolean := false) return bit_vector is
  begin
    return chosen_bits("STD_LOGIC_VECTORtoBIT_VECTOR", vector(v), vx, vz, vu, vdc, xflag, zflag, uflag,
      dcflag);
  end;

  function std_ulogic_vectortobit_vector(v : std_ulogic_vector; vx, vz, vu, vdc : bit := '0';
      xflag, zflag, uflag, dcflag : boolean := false) return bit_vector is
  begin
    return chosen_bits("STD_ULOGIC_VECTORtoBIT_VECTOR", v, vx, vz, vu, vdc, xflag, zflag, uflag, dcflag);
  end;

  function std_ulogictobit(v : std_ulogic; vx, vz, vu, vdc : bit := '0';
      xflag, zflag, uflag, dcflag : boolean := false) return bit is
  begin
    return chosen_bit("STD_ULOGICtoBIT", v, vx, vz, vu, vdc, xflag, zflag, uflag, dcflag);
  end;

  function and_reduce(arg : std_ulogic_vector) return ux01 is begin return native_reduce(arg, and_gate); end;

  function nand_reduce(arg : std_ulogic_vector) return ux01 is
  begin
    return native_reduce(arg, nand_gate);
  end;

  function or_reduce(arg : std_ulogic_vector) return ux01 is begin return native_reduce(arg, or_gate); end;
  function nor_reduce(arg : std_ulogic_vector) return ux01 is begin return native_reduce(arg, nor_gate); end;
  function xor_reduce(arg : std_ulogic_vector) return ux01 is begin return native_reduce(arg, xor_gate); end;

  function xnor_reduce(arg : std_ulogic_vector) return ux01 is
  begin
    return native_reduce(arg, xnor_gate);
  end;

  function fun_buf3s(input, enable : ux01; strn : strength) return std_logic is
  begin
    if enable = '0' then return 'Z'; end if;
    if enable = '1' or input = 'U' then return driven(strn, input); end if;
    if input = '1' and (strn = strn_x0z or (strn = strn_wlz and enable = 'X')) then return 'Z'; end if;
    return driven(strn, enable);
  end;

  function fun_buf3sl(input, enable : ux01; strn : strength) return std_logic is
  begin
    return fun_buf3s(input, not enable, strn);
  end;

  function fun_mux2x1(input0, input1, sel : ux01) return ux01 is
  begin
    if sel = '0' or input0 = input1 then return input0; end if;
    if sel = '1' then return input1; end if;
    if sel = 'U' or input0 = 'U' or input1 = 'U' then return 'U'; end if;
    return 'X';
  end;

  function fun_maj23(input0, input1, input2 : ux01) return ux01 is
  begin
    if not is_x(input0) and (input0 = input1 or input0 = input2) then return input0; end if;
    if not is_x(input1) and input1 = input2 then return input1; end if;
    if input0 = 'U' or input1 = 'U' or input2 = 'U' then return 'U'; end if;
    return 'X';
  end;

  function fun_wiredx(input0, input1 : std_ulogic) return std_logic is
  begin
    return resolved((input0, input1));
  end;

--@93
  function drive(v : std_logic_vector) return std_ulogic_vector is begin return descending(vector(v)); end;

  function sense(v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(vector'(sense(v, vz, vu, vdc)));
  end;

  function sense(v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(vector'(sense(vector(v), vz, vu, vdc)));
  end;

  function sense(v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector is
  begin
    return sense(vector(v), vz, vu, vdc);
  end;

  function and_reduce(arg : std_logic_vector) return ux01 is
  begin
    return native_reduce(vector(arg), and_gate);
  end;

  function nand_reduce(arg : std_logic_vector) return ux01 is
  begin
    return native_reduce(vector(arg), nand_gate);
  end;

  function or_reduce(arg : std_logic_vector) return ux01 is
  begin
    return native_reduce(vector(arg), or_gate);
  end;

  function nor_reduce(arg : std_logic_vector) return ux01 is
  begin
    return native_reduce(vector(arg), nor_gate);
  end;

  function xor_reduce(arg : std_logic_vector) return ux01 is
  begin
    return native_reduce(vector(arg), xor_gate);
  end;

  function xnor_reduce(arg : std_logic_vector) return ux01 is
  begin
    return native_reduce(vector(arg), xnor_gate);
  end;
--@end
end package body;
