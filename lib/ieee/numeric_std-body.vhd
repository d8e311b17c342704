use ieee.vcomp_logic.all;
use ieee.vcomp_numeric.all;
use std.vcomp_support.all;
--@2008
use ieee.vcomp_text.all;
--@end

package body numeric_std is
  constant origin : string := "NUMERIC_STD";

  procedure check_unsigned(value : natural; size : natural) is
  begin
    assert fits(value, size, false) report "NUMERIC_STD.TO_UNSIGNED: vector truncated" severity warning;
  end;

  procedure check_signed(value : integer; size : natural) is
  begin
    assert fits(value, size, true) report "NUMERIC_STD.TO_SIGNED: vector truncated" severity warning;
  end;

  function to_integer(arg : unsigned) return natural is begin return decoded(vector(arg), false, origin); end;

  function to_unsigned(arg : natural; size : natural) return unsigned is
  begin
    check_unsigned(arg, size);
    return unsigned(encoded(arg, size));
  end;

  function resize(arg : unsigned; new_size : natural) return unsigned is
  begin
    return unsigned(resized(vector(arg), new_size, false));
  end;

  function to_integer(arg : signed) return integer is begin return decoded(vector(arg), true, origin); end;

  function to_signed(arg : integer; size : natural) return signed is
  begin
    check_signed(arg, size);
    return signed(encoded(arg, size));
  end;

  function resize(arg : signed; new_size : natural) return signed is
  begin
    return signed(resized(vector(arg), new_size, true));
  end;

  function "abs"(arg : signed) return signed is begin return signed(magnitude(vector(arg))); end;
  function "-"(arg : signed) return signed is begin return signed(offset(vector(arg), true, 0)); end;

  function "+"(l, r : unsigned) return unsigned is
  begin
    return unsigned(calculated(add, vector(l), vector(r), false));
  end;

  function "+"(l : unsigned; r : natural) return unsigned is
  begin
    check_unsigned(r, l'length);
    return unsigned(offset(vector(l), false, long(r)));
  end;

  function "+"(l : natural; r : unsigned) return unsigned is
  begin
    check_unsigned(l, r'length);
    return unsigned(offset(vector(r), false, long(l)));
  end;

  function "-"(l, r : unsigned) return unsigned is
  begin
    return unsigned(calculated(subtract, vector(l), vector(r), false));
  end;

  function "-"(l : unsigned; r : natural) return unsigned is
  begin
    check_unsigned(r, l'length);
    return unsigned(offset(vector(l), false, -long(r)));
  end;

  function "-"(l : natural; r : unsigned) return unsigned is
  begin
    check_unsigned(l, r'length);
    return unsigned(offset(vector(r), true, long(l)));
  end;

  function "*"(l, r : unsigned) return unsigned is
  begin
    return unsigned(calculated(multiply, vector(l), vector(r), false));
  end;

  function "*"(l : unsigned; r : natural) return unsigned is begin return l * to_unsigned(r, l'length); end;
  function "*"(l : natural; r : unsigned) return unsigned is begin return to_unsigned(l, r'length) * r; end;

  function "+"(l, r : signed) return signed is
  begin
    return signed(calculated(add, vector(l), vector(r), true));
  end;

  function "+"(l : signed; r : integer) return signed is
  begin
    check_signed(r, l'length);
    return signed(offset(vector(l), false, long(r)));
  end;

  function "+"(l : integer; r : signed) return signed is
  begin
    check_signed(l, r'length);
    return signed(offset(vector(r), false, long(l)));
  end;

  function "-"(l, r : signed) return signed is
  begin
    return signed(calculated(subtract, vector(l), vector(r), true));
  end;

  function "-"(l : signed; r : integer) return signed is
  begin
    check_signed(r, l'length);
    return signed(offset(vector(l), false, -long(r)));
  end;

  function "-"(l : integer; r : signed) return signed is
  begin
    check_signed(l, r'length);
    return signed(offset(vector(r), true, long(l)));
  end;

  function "*"(l, r : signed) return signed is
  begin
    return signed(calculated(multiply, vector(l), vector(r), true));
  end;

  function "*"(l : signed; r : integer) return signed is begin return l * to_signed(r, l'length); end;
  function "*"(l : integer; r : signed) return signed is begin return to_signed(l, r'length) * r; end;

  function "/"(l, r : unsigned) return unsigned is
  begin
    return unsigned(divided(divide, vector(l), vector(r), false, origin));
  end;

  function "/"(l : unsigned; r : natural) return unsigned is
  begin
    return unsigned(divided(divide, vector(l), r, false, origin));
  end;

  function "/"(l : natural; r : unsigned) return unsigned is
  begin
    return unsigned(divided(divide, l, vector(r), false, origin));
  end;

  function "rem"(l, r : unsigned) return unsigned is
  begin
    return unsigned(divided(remainder, vector(l), vector(r), false, origin));
  end;

  function "rem"(l : unsigned; r : natural) return unsigned is
  begin
    return unsigned(divided(remainder, vector(l), r, false, origin));
  end;

  function "rem"(l : natural; r : unsigned) return unsigned is
  begin
    return unsigned(divided(remainder, l, vector(r), false, origin));
  end;

  function "mod"(l, r : unsigned) return unsigned is
  begin
    return unsigned(divided(modulus, vector(l), vector(r), false, origin));
  end;

  function "mod"(l : unsigned; r : natural) return unsigned is
  begin
    return unsigned(divided(modulus, vector(l), r, false, origin));
  end;

  function "mod"(l : natural; r : unsigned) return unsigned is
  begin
    return unsigned(divided(modulus, l, vector(r), false, origin));
  end;

  function "/"(l, r : signed) return signed is
  begin
    return signed(divided(divide, vector(l), vector(r), true, origin));
  end;

  function "/"(l : signed; r : integer) return signed is
  begin
    return signed(divided(divide, vector(l), r, true, origin));
  end;

  function "/"(l : integer; r : signed) return signed is
  begin
    return signed(divided(divide, l, vector(r), true, origin));
  end;

  function "rem"(l, r : signed) return signed is
  begin
    return signed(divided(remainder, vector(l), vector(r), true, origin));
  end;

  function "rem"(l : signed; r : integer) return signed is
  begin
    return signed(divided(remainder, vector(l), r, true, origin));
  end;

  function "rem"(l : integer; r : signed) return signed is
  begin
    return signed(divided(remainder, l, vector(r), true, origin));
  end;

  function "mod"(l, r : signed) return signed is
  begin
    return signed(divided(modulus, vector(l), vector(r), true, origin));
  end;

  function "mod"(l : signed; r : integer) return signed is
  begin
    return signed(divided(modulus, vector(l), r, true, origin));
  end;

  function "mod"(l : integer; r : signed) return signed is
  begin
    return signed(divided(modulus, l, vector(r), true, origin));
  end;

  function "<"(l, r : unsigned) return boolean is
  begin
    return holds(lt, vector(l), vector(r), false, origin);
  end;

  function "<"(l : unsigned; r : natural) return boolean is
  begin
    return holds(lt, vector(l), r, false, origin);
  end;

  function "<"(l : natural; r : unsigned) return boolean is
  begin
    return holds(lt, l, vector(r), false, origin);
  end;

  function "<="(l, r : unsigned) return boolean is
  begin
    return holds(le, vector(l), vector(r), false, origin);
  end;

  function "<="(l : unsigned; r : natural) return boolean is
  begin
    return holds(le, vector(l), r, false, origin);
  end;

  function "<="(l : natural; r : unsigned) return boolean is
  begin
    return holds(le, l, vector(r), false, origin);
  end;

  function ">"(l, r : unsigned) return boolean is
  begin
    return holds(gt, vector(l), vector(r), false, origin);
  end;

  function ">"(l : unsigned; r : natural) return boolean is
  begin
    return holds(gt, vector(l), r, false, origin);
  end;

  function ">"(l : natural; r : unsigned) return boolean is
  begin
    return holds(gt, l, vector(r), false, origin);
  end;

  function ">="(l, r : unsigned) return boolean is
  begin
    return holds(ge, vector(l), vector(r), false, origin);
  end;

  function ">="(l : unsigned; r : natural) return boolean is
  begin
    return holds(ge, vector(l), r, false, origin);
  end;

  function ">="(l : natural; r : unsigned) return boolean is
  begin
    return holds(ge, l, vector(r), false, origin);
  end;

  function "="(l, r : unsigned) return boolean is
  begin
    return holds(eq, vector(l), vector(r), false, origin);
  end;

  function "="(l : unsigned; r : natural) return boolean is
  begin
    return holds(eq, vector(l), r, false, origin);
  end;

  function "="(l : natural; r : unsigned) return boolean is
  begin
    return holds(eq, l, vector(r), false, origin);
  end;

  function "/="(l, r : unsigned) return boolean is
  begin
    return holds(ne, vector(l), vector(r), false, origin);
  end;

  function "/="(l : unsigned; r : natural) return boolean is
  begin
    return holds(ne, vector(l), r, false, origin);
  end;

  function "/="(l : natural; r : unsigned) return boolean is
  begin
    return holds(ne, l, vector(r), false, origin);
  end;

  function "<"(l, r : signed) return boolean is
  begin
    return holds(lt, vector(l), vector(r), true, origin);
  end;

  function "<"(l : signed; r : integer) return boolean is
  begin
    return holds(lt, vector(l), r, true, origin);
  end;

  function "<"(l : integer; r : signed) return boolean is
  begin
    return holds(lt, l, vector(r), true, origin);
  end;

  function "<="(l, r : signed) return boolean is
  begin
    return holds(le, vector(l), vector(r), true, origin);
  end;

  function "<="(l : signed; r : integer) return boolean is
  begin
    return holds(le, vector(l), r, true, origin);
  end;

  function "<="(l : integer; r : signed) return boolean is
  begin
    return holds(le, l, vector(r), true, origin);
  end;

  function ">"(l, r : signed) return boolean is
  begin
    return holds(gt, vector(l), vector(r), true, origin);
  end;

  function ">"(l : signed; r : integer) return boolean is
  begin
    return holds(gt, vector(l), r, true, origin);
  end;

  function ">"(l : integer; r : signed) return boolean is
  begin
    return holds(gt, l, vector(r), true, origin);
  end;

  function ">="(l, r : signed) return boolean is
  begin
    return holds(ge, vector(l), vector(r), true, origin);
  end;

  function ">="(l : signed; r : integer) return boolean is
  begin
    return holds(ge, vector(l), r, true, origin);
  end;

  function ">="(l : integer; r : signed) return boolean is
  begin
    return holds(ge, l, vector(r), true, origin);
  end;

  function "="(l, r : signed) return boolean is
  begin
    return holds(eq, vector(l), vector(r), true, origin);
  end;

  function "="(l : signed; r : integer) return boolean is
  begin
    return holds(eq, vector(l), r, true, origin);
  end;

  function "="(l : integer; r : signed) return boolean is
  begin
    return holds(eq, l, vector(r), true, origin);
  end;

  function "/="(l, r : signed) return boolean is
  begin
    return holds(ne, vector(l), vector(r), true, origin);
  end;

  function "/="(l : signed; r : integer) return boolean is
  begin
    return holds(ne, vector(l), r, true, origin);
  end;

  function "/="(l : integer; r : signed) return boolean is
  begin
    return holds(ne, l, vector(r), true, origin);
  end;

  function shift_left(arg : unsigned; count : natural) return unsigned is
  begin
    return unsigned(shifted(vector(arg), long(count), false));
  end;

  function shift_right(arg : unsigned; count : natural) return unsigned is
  begin
    return unsigned(shifted(vector(arg), -long(count), false));
  end;

  function rotate_left(arg : unsigned; count : natural) return unsigned is
  begin
    return unsigned(rotated(vector(arg), long(count)));
  end;

  function rotate_right(arg : unsigned; count : natural) return unsigned is
  begin
    return unsigned(rotated(vector(arg), -long(count)));
  end;

  function "sll"(arg : unsigned; count : integer) return unsigned is
  begin
    return unsigned(shifted(vector(arg), long(count), false));
  end;

  function "srl"(arg : unsigned; count : integer) return unsigned is
  begin
    return unsigned(shifted(vector(arg), -long(count), false));
  end;

  function "rol"(arg : unsigned; count : integer) return unsigned is
  begin
    return unsigned(rotated(vector(arg), long(count)));
  end;

  function "ror"(arg : unsigned; count : integer) return unsigned is
  begin
    return unsigned(rotated(vector(arg), -long(count)));
  end;

  function shift_left(arg : signed; count : natural) return signed is
  begin
    return signed(shifted(vector(arg), long(count), false));
  end;

  function shift_right(arg : signed; count : natural) return signed is
  begin
    return signed(shifted(vector(arg), -long(count), true));
  end;

  function rotate_left(arg : signed; count : natural) return signed is
  begin
    return signed(rotated(vector(arg), long(count)));
  end;

  function rotate_right(arg : signed; count : natural) return signed is
  begin
    return signed(rotated(vector(arg), -long(count)));
  end;

  function "sll"(arg : signed; count : integer) return signed is
  begin
    return signed(shifted(vector(arg), long(count), false));
  end;

  function "srl"(arg : signed; count : integer) return signed is
  begin
    return signed(shifted(vector(arg), -long(count), false));
  end;

  function "rol"(arg : signed; count : integer) return signed is
  begin
    return signed(rotated(vector(arg), long(count)));
  end;

  function "ror"(arg : signed; count : integer) return signed is
  begin
    return signed(rotated(vector(arg), -long(count)));
  end;

  function "not"(l : unsigned) return unsigned is begin return unsigned(inverted_descending(vector(l))); end;

  function "and"(l, r : unsigned) return unsigned is
  begin
    return unsigned(gated_descending(and_gate, vector(l), vector(r)));
  end;

  function "nand"(l, r : unsigned) return unsigned is
  begin
    return unsigned(gated_descending(nand_gate, vector(l), vector(r)));
  end;

  function "or"(l, r : unsigned) return unsigned is
  begin
    return unsigned(gated_descending(or_gate, vector(l), vector(r)));
  end;

  function "nor"(l, r : unsigned) return unsigned is
  begin
    return unsigned(gated_descending(nor_gate, vector(l), vector(r)));
  end;

  function "xor"(l, r : unsigned) return unsigned is
  begin
    return unsigned(gated_descending(xor_gate, vector(l), vector(r)));
  end;

  function "xnor"(l, r : unsigned) return unsigned is
  begin
    return unsigned(gated_descending(xnor_gate, vector(l), vector(r)));
  end;

  function "not"(l : signed) return signed is begin return signed(inverted_descending(vector(l))); end;

  function "and"(l, r : signed) return signed is
  begin
    return signed(gated_descending(and_gate, vector(l), vector(r)));
  end;

  function "nand"(l, r : signed) return signed is
  begin
    return signed(gated_descending(nand_gate, vector(l), vector(r)));
  end;

  function "or"(l, r : signed) return signed is
  begin
    return signed(gated_descending(or_gate, vector(l), vector(r)));
  end;

  function "nor"(l, r : signed) return signed is
  begin
    return signed(gated_descending(nor_gate, vector(l), vector(r)));
  end;

  function "xor"(l, r : signed) return signed is
  begin
    return signed(gated_descending(xor_gate, vector(l), vector(r)));
  end;

  function "xnor"(l, r : signed) return signed is
  begin
    return signed(gated_descending(xnor_gate, vector(l), vector(r)));
  end;

  function std_match(l, r : std_ulogic) return boolean is
  begin
    return l = '-' or r = '-' or (l xnor r) = '1';
  end;

  function std_match(l, r : unsigned) return boolean is begin return matches(vector(l), vector(r)); end;

  function to_01(s : unsigned; xmap : std_ulogic := '0') return unsigned is
  begin
    if s'length = 0 then
      assert false report "NUMERIC_STD.TO_01: null detected, returning NAU" severity warning;
      return to_unsigned(0, 0);
    end if;
    return unsigned(digits_or(vector(s), xmap));
  end;

  function std_match(l, r : signed) return boolean is begin return matches(vector(l), vector(r)); end;

  function to_01(s : signed; xmap : std_ulogic := '0') return signed is
  begin
    if s'length = 0 then
      assert false report "NUMERIC_STD.TO_01: null detected, returning NAS" severity warning;
      return to_signed(0, 0);
    end if;
    return signed(digits_or(vector(s), xmap));
  end;

  function std_match(l, r : std_ulogic_vector) return boolean is begin return matches(l, r); end;

--@93
  function std_match(l, r : std_logic_vector) return boolean is
  begin
    return matches(vector(l), vector(r));
  end;
--@end

--@2008
  function to_unsigned(arg : natural; size_res : unsigned) return unsigned is
  begin
    return to_unsigned(arg, size_res'length);
  end;

  function resize(arg, size_res : unsigned) return unsigned is begin return resize(arg, size_res'length); end;

  function "+"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(calculated(add, vector(l), r));
  end;

  function "+"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(calculated(add, l, vector(r)));
  end;

  function "-"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(calculated(subtract, vector(l), r));
  end;

  function "-"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(calculated(subtract, l, vector(r)));
  end;

  function "sla"(arg : unsigned; count : integer) return unsigned is
  begin
    return unsigned(shifted(vector(arg), long(count), false));
  end;

  function "sra"(arg : unsigned; count : integer) return unsigned is
  begin
    return unsigned(shifted(vector(arg), -long(count), false));
  end;

  function find_leftmost(arg : unsigned; y : std_ulogic) return integer is
  begin
    return index_of(vector(arg), y, true);
  end;

  function find_rightmost(arg : unsigned; y : std_ulogic) return integer is
  begin
    return index_of(vector(arg), y, false);
  end;

  function minimum(l, r : unsigned) return unsigned is
  begin
    return unsigned(extreme(lt, vector(l), vector(r), false));
  end;

  function minimum(l : unsigned; r : natural) return unsigned is
  begin
    return minimum(l, to_unsigned(r, l'length));
  end;

  function minimum(l : natural; r : unsigned) return unsigned is
  begin
    return minimum(to_unsigned(l, r'length), r);
  end;

  function maximum(l, r : unsigned) return unsigned is
  begin
    return unsigned(extreme(gt, vector(l), vector(r), false));
  end;

  function maximum(l : unsigned; r : natural) return unsigned is
  begin
    return maximum(l, to_unsigned(r, l'length));
  end;

  function maximum(l : natural; r : unsigned) return unsigned is
  begin
    return maximum(to_unsigned(l, r'length), r);
  end;

  function to_signed(arg : integer; size_res : signed) return signed is
  begin
    return to_signed(arg, size_res'length);
  end;

  function resize(arg, size_res : signed) return signed is begin return resize(arg, size_res'length); end;

  function "+"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(calculated(add, vector(l), r));
  end;

  function "+"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(calculated(add, l, vector(r)));
  end;

  function "-"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(calculated(subtract, vector(l), r));
  end;

  function "-"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(calculated(subtract, l, vector(r)));
  end;

  function "sla"(arg : signed; count : integer) return signed is
  begin
    return signed(shifted(vector(arg), long(count), true));
  end;

  function "sra"(arg : signed; count : integer) return signed is
  begin
    return signed(shifted(vector(arg), -long(count), true));
  end;

  function find_leftmost(arg : signed; y : std_ulogic) return integer is
  begin
    return index_of(vector(arg), y, true);
  end;

  function find_rightmost(arg : signed; y : std_ulogic) return integer is
  begin
    return index_of(vector(arg), y, false);
  end;

  function minimum(l, r : signed) return signed is
  begin
    return signed(extreme(lt, vector(l), vector(r), true));
  end;

  function minimum(l : signed; r : integer) return signed is
  begin
    return minimum(l, to_signed(r, l'length));
  end;

  function minimum(l : integer; r : signed) return signed is
  begin
    return minimum(to_signed(l, r'length), r);
  end;

  function maximum(l, r : signed) return signed is
  begin
    return signed(extreme(gt, vector(l), vector(r), true));
  end;

  function maximum(l : signed; r : integer) return signed is
  begin
    return maximum(l, to_signed(r, l'length));
  end;

  function maximum(l : integer; r : signed) return signed is
  begin
    return maximum(to_signed(l, r'length), r);
  end;

  function "?<"(l, r : unsigned) return std_ulogic is
  begin
    return matched(lt, vector(l), vector(r), false);
  end;

  function "?<"(l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?< to_unsigned(r, l'length);
  end;

  function "?<"(l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?< r;
  end;

  function "?<="(l, r : unsigned) return std_ulogic is
  begin
    return matched(le, vector(l), vector(r), false);
  end;

  function "?<="(l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?<= to_unsigned(r, l'length);
  end;

  function "?<="(l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?<= r;
  end;

  function "?>"(l, r : unsigned) return std_ulogic is
  begin
    return matched(gt, vector(l), vector(r), false);
  end;

  function "?>"(l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?> to_unsigned(r, l'length);
  end;

  function "?>"(l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?> r;
  end;

  function "?>="(l, r : unsigned) return std_ulogic is
  begin
    return matched(ge, vector(l), vector(r), false);
  end;

  function "?>="(l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?>= to_unsigned(r, l'length);
  end;

  function "?>="(l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?>= r;
  end;

  function "?="(l, r : unsigned) return std_ulogic is
  begin
    return matched(eq, vector(l), vector(r), false);
  end;

  function "?="(l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?= to_unsigned(r, l'length);
  end;

  function "?="(l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?= r;
  end;

  function "?/="(l, r : unsigned) return std_ulogic is
  begin
    return matched(ne, vector(l), vector(r), false);
  end;

  function "?/="(l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?/= to_unsigned(r, l'length);
  end;

  function "?/="(l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?/= r;
  end;

  function "?<"(l, r : signed) return std_ulogic is begin return matched(lt, vector(l), vector(r), true); end;
  function "?<"(l : signed; r : integer) return std_ulogic is begin return l ?< to_signed(r, l'length); end;
  function "?<"(l : integer; r : signed) return std_ulogic is begin return to_signed(l, r'length) ?< r; end;

  function "?<="(l, r : signed) return std_ulogic is
  begin
    return matched(le, vector(l), vector(r), true);
  end;

  function "?<="(l : signed; r : integer) return std_ulogic is begin return l ?<= to_signed(r, l'length); end;
  function "?<="(l : integer; r : signed) return std_ulogic is begin return to_signed(l, r'length) ?<= r; end;
  function "?>"(l, r : signed) return std_ulogic is begin return matched(gt, vector(l), vector(r), true); end;
  function "?>"(l : signed; r : integer) return std_ulogic is begin return l ?> to_signed(r, l'length); end;
  function "?>"(l : integer; r : signed) return std_ulogic is begin return to_signed(l, r'length) ?> r; end;

  function "?>="(l, r : signed) return std_ulogic is
  begin
    return matched(ge, vector(l), vector(r), true);
  end;

  function "?>="(l : signed; r : integer) return std_ulogic is begin return l ?>= to_signed(r, l'length); end;
  function "?>="(l : integer; r : signed) return std_ulogic is begin return to_signed(l, r'length) ?>= r; end;
  function "?="(l, r : signed) return std_ulogic is begin return matched(eq, vector(l), vector(r), true); end;
  function "?="(l : signed; r : integer) return std_ulogic is begin return l ?= to_signed(r, l'length); end;
  function "?="(l : integer; r : signed) return std_ulogic is begin return to_signed(l, r'length) ?= r; end;

  function "?/="(l, r : signed) return std_ulogic is
  begin
    return matched(ne, vector(l), vector(r), true);
  end;

  function "?/="(l : signed; r : integer) return std_ulogic is begin return l ?/= to_signed(r, l'length); end;
  function "?/="(l : integer; r : signed) return std_ulogic is begin return to_signed(l, r'length) ?/= r; end;

  function "and"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(gated(and_gate, vector(l), r));
  end;

  function "and"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(gated(and_gate, vector(r), l));
  end;

  function "and"(l : unsigned) return std_ulogic is begin return native_reduce(vector(l), and_gate); end;

  function "nand"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(gated(nand_gate, vector(l), r));
  end;

  function "nand"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(gated(nand_gate, vector(r), l));
  end;

  function "nand"(l : unsigned) return std_ulogic is begin return native_reduce(vector(l), nand_gate); end;

  function "or"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(gated(or_gate, vector(l), r));
  end;

  function "or"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(gated(or_gate, vector(r), l));
  end;

  function "or"(l : unsigned) return std_ulogic is begin return native_reduce(vector(l), or_gate); end;

  function "nor"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(gated(nor_gate, vector(l), r));
  end;

  function "nor"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(gated(nor_gate, vector(r), l));
  end;

  function "nor"(l : unsigned) return std_ulogic is begin return native_reduce(vector(l), nor_gate); end;

  function "xor"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(gated(xor_gate, vector(l), r));
  end;

  function "xor"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(gated(xor_gate, vector(r), l));
  end;

  function "xor"(l : unsigned) return std_ulogic is begin return native_reduce(vector(l), xor_gate); end;

  function "xnor"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(gated(xnor_gate, vector(l), r));
  end;

  function "xnor"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(gated(xnor_gate, vector(r), l));
  end;

  function "xnor"(l : unsigned) return std_ulogic is begin return native_reduce(vector(l), xnor_gate); end;

  function "and"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(gated(and_gate, vector(l), r));
  end;

  function "and"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(gated(and_gate, vector(r), l));
  end;

  function "and"(l : signed) return std_ulogic is begin return native_reduce(vector(l), and_gate); end;

  function "nand"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(gated(nand_gate, vector(l), r));
  end;

  function "nand"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(gated(nand_gate, vector(r), l));
  end;

  function "nand"(l : signed) return std_ulogic is begin return native_reduce(vector(l), nand_gate); end;

  function "or"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(gated(or_gate, vector(l), r));
  end;

  function "or"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(gated(or_gate, vector(r), l));
  end;

  function "or"(l : signed) return std_ulogic is begin return native_reduce(vector(l), or_gate); end;

  function "nor"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(gated(nor_gate, vector(l), r));
  end;

  function "nor"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(gated(nor_gate, vector(r), l));
  end;

  function "nor"(l : signed) return std_ulogic is begin return native_reduce(vector(l), nor_gate); end;

  function "xor"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(gated(xor_gate, vector(l), r));
  end;

  function "xor"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(gated(xor_gate, vector(r), l));
  end;

  function "xor"(l : signed) return std_ulogic is begin return native_reduce(vector(l), xor_gate); end;

  function "xnor"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(gated(xnor_gate, vector(l), r));
  end;

  function "xnor"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(gated(xnor_gate, vector(r), l));
  end;

  function "xnor"(l : signed) return std_ulogic is begin return native_reduce(vector(l), xnor_gate); end;

  function to_x01(s : unsigned) return unsigned is begin return unsigned(mapped(as_x01, vector(s))); end;
  function to_x01z(s : unsigned) return unsigned is begin return unsigned(mapped(as_x01z, vector(s))); end;
  function to_ux01(s : unsigned) return unsigned is begin return unsigned(mapped(as_ux01, vector(s))); end;
  function is_x(s : unsigned) return boolean is begin return native_has_unknown(vector(s)); end;
  function to_x01(s : signed) return signed is begin return signed(mapped(as_x01, vector(s))); end;
  function to_x01z(s : signed) return signed is begin return signed(mapped(as_x01z, vector(s))); end;
  function to_ux01(s : signed) return signed is begin return signed(mapped(as_ux01, vector(s))); end;
  function is_x(s : signed) return boolean is begin return native_has_unknown(vector(s)); end;

  procedure read_signed(l : inout line; value : out signed; digit_bits : positive; good : out boolean) is
    variable padded : vector((value'length + digit_bits - 1) / digit_bits * digit_bits - 1 downto 0);
  begin
    if digit_bits = 3 then oread(l, padded, good); else hread(l, padded, good); end if;
    good := good and is_sign_extension(padded, value'length);
    if good then value := signed(padded(value'length - 1 downto 0)); end if;
  end;

  procedure read_signed(l : inout line; value : out signed; digit_bits : positive; reader : string) is
    variable padded : vector((value'length + digit_bits - 1) / digit_bits * digit_bits - 1 downto 0);
  begin
    if digit_bits = 3 then oread(l, padded); else hread(l, padded); end if;
    if is_sign_extension(padded, value'length) then
      value := signed(padded(value'length - 1 downto 0));
    else
      report origin & '.' & reader & " Error: Signed vector truncated" severity error;
    end if;
  end;

  function to_ostring(value : unsigned) return string is
  begin
    return digits_text(vector(value), 3, false);
  end;

  function to_hstring(value : unsigned) return string is
  begin
    return digits_text(vector(value), 4, false);
  end;

  procedure read(l : inout line; value : out unsigned; good : out boolean) is
    variable elements : vector(value'range);
  begin
    read(l, elements, good);
    value := unsigned(elements);
  end;

  procedure read(l : inout line; value : out unsigned) is
    variable elements : vector(value'range);
  begin
    read(l, elements);
    value := unsigned(elements);
  end;

  procedure write(l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, vector(value), justified, field);
  end;

  procedure oread(l : inout line; value : out unsigned; good : out boolean) is
    variable elements : vector(value'range);
  begin
    oread(l, elements, good);
    value := unsigned(elements);
  end;

  procedure oread(l : inout line; value : out unsigned) is
    variable elements : vector(value'range);
  begin
    oread(l, elements);
    value := unsigned(elements);
  end;

  procedure owrite(l : inout line; value : in unsigned; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end;

  procedure hread(l : inout line; value : out unsigned; good : out boolean) is
    variable elements : vector(value'range);
  begin
    hread(l, elements, good);
    value := unsigned(elements);
  end;

  procedure hread(l : inout line; value : out unsigned) is
    variable elements : vector(value'range);
  begin
    hread(l, elements);
    value := unsigned(elements);
  end;

  procedure hwrite(l : inout line; value : in unsigned; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end;

  function to_ostring(value : signed) return string is begin return digits_text(vector(value), 3, true); end;
  function to_hstring(value : signed) return string is begin return digits_text(vector(value), 4, true); end;

  procedure read(l : inout line; value : out signed; good : out boolean) is
    variable elements : vector(value'range);
  begin
    read(l, elements, good);
    value := signed(elements);
  end;

  procedure read(l : inout line; value : out signed) is
    variable elements : vector(value'range);
  begin
    read(l, elements);
    value := signed(elements);
  end;

  procedure write(l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, vector(value), justified, field);
  end;

  procedure oread(l : inout line; value : out signed; good : out boolean) is
  begin
    read_signed(l, value, 3, good);
  end;

  procedure oread(l : inout line; value : out signed) is begin read_signed(l, value, 3, "OREAD"); end;

  procedure owrite(l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end;

  procedure hread(l : inout line; value : out signed; good : out boolean) is
  begin
    read_signed(l, value, 4, good);
  end;

  procedure hread(l : inout line; value : out signed) is begin read_signed(l, value, 4, "HREAD"); end;

  procedure hwrite(l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end;
--@end
end package body;
