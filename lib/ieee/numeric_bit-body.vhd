-- Operands are widened to nine values, so that numeric_std and this package share one implementation.
library ieee;
use ieee.std_logic_1164.to_stdulogic;
use ieee.vcomp_logic.all;
use ieee.vcomp_numeric.all;
use std.vcomp_support.all;
--@2008
use ieee.vcomp_text.all;
--@end

package body numeric_bit is
  constant origin : string := "NUMERIC_BIT";

  function logic(value : unsigned) return vector is begin return as_logic(bit_vector(value)); end;
  function as_unsigned(value : vector) return unsigned is begin return unsigned(as_bits(value)); end;
  function logic(value : signed) return vector is begin return as_logic(bit_vector(value)); end;
  function as_signed(value : vector) return signed is begin return signed(as_bits(value)); end;

  procedure check_unsigned(value : natural; size : natural) is
  begin
    assert fits(value, size, false) report "NUMERIC_BIT.TO_UNSIGNED: vector truncated" severity warning;
  end;

  procedure check_signed(value : integer; size : natural) is
  begin
    assert fits(value, size, true) report "NUMERIC_BIT.TO_SIGNED: vector truncated" severity warning;
  end;

  function to_integer(arg : unsigned) return natural is begin return decoded(logic(arg), false, origin); end;

  function to_unsigned(arg : natural; size : natural) return unsigned is
  begin
    check_unsigned(arg, size);
    return as_unsigned(encoded(arg, size));
  end;

  function resize(arg : unsigned; new_size : natural) return unsigned is
  begin
    return as_unsigned(resized(logic(arg), new_size, false));
  end;

  function to_integer(arg : signed) return integer is begin return decoded(logic(arg), true, origin); end;

  function to_signed(arg : integer; size : natural) return signed is
  begin
    check_signed(arg, size);
    return as_signed(encoded(arg, size));
  end;

  function resize(arg : signed; new_size : natural) return signed is
  begin
    return as_signed(resized(logic(arg), new_size, true));
  end;

  function "abs"(arg : signed) return signed is begin return as_signed(magnitude(logic(arg))); end;
  function "-"(arg : signed) return signed is begin return as_signed(offset(logic(arg), true, 0)); end;

  function "+"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(calculated(add, logic(l), logic(r), false));
  end;

  function "+"(l : unsigned; r : natural) return unsigned is
  begin
    check_unsigned(r, l'length);
    return as_unsigned(offset(logic(l), false, long(r)));
  end;

  function "+"(l : natural; r : unsigned) return unsigned is
  begin
    check_unsigned(l, r'length);
    return as_unsigned(offset(logic(r), false, long(l)));
  end;

  function "-"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(calculated(subtract, logic(l), logic(r), false));
  end;

  function "-"(l : unsigned; r : natural) return unsigned is
  begin
    check_unsigned(r, l'length);
    return as_unsigned(offset(logic(l), false, -long(r)));
  end;

  function "-"(l : natural; r : unsigned) return unsigned is
  begin
    check_unsigned(l, r'length);
    return as_unsigned(offset(logic(r), true, long(l)));
  end;

  function "*"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(calculated(multiply, logic(l), logic(r), false));
  end;

  function "*"(l : unsigned; r : natural) return unsigned is begin return l * to_unsigned(r, l'length); end;
  function "*"(l : natural; r : unsigned) return unsigned is begin return to_unsigned(l, r'length) * r; end;

  function "+"(l, r : signed) return signed is
  begin
    return as_signed(calculated(add, logic(l), logic(r), true));
  end;

  function "+"(l : signed; r : integer) return signed is
  begin
    check_signed(r, l'length);
    return as_signed(offset(logic(l), false, long(r)));
  end;

  function "+"(l : integer; r : signed) return signed is
  begin
    check_signed(l, r'length);
    return as_signed(offset(logic(r), false, long(l)));
  end;

  function "-"(l, r : signed) return signed is
  begin
    return as_signed(calculated(subtract, logic(l), logic(r), true));
  end;

  function "-"(l : signed; r : integer) return signed is
  begin
    check_signed(r, l'length);
    return as_signed(offset(logic(l), false, -long(r)));
  end;

  function "-"(l : integer; r : signed) return signed is
  begin
    check_signed(l, r'length);
    return as_signed(offset(logic(r), true, long(l)));
  end;

  function "*"(l, r : signed) return signed is
  begin
    return as_signed(calculated(multiply, logic(l), logic(r), true));
  end;

  function "*"(l : signed; r : integer) return signed is begin return l * to_signed(r, l'length); end;
  function "*"(l : integer; r : signed) return signed is begin return to_signed(l, r'length) * r; end;

  function "/"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(divided(divide, logic(l), logic(r), false, origin));
  end;

  function "/"(l : unsigned; r : natural) return unsigned is
  begin
    return as_unsigned(divided(divide, logic(l), r, false, origin));
  end;

  function "/"(l : natural; r : unsigned) return unsigned is
  begin
    return as_unsigned(divided(divide, l, logic(r), false, origin));
  end;

  function "rem"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(divided(remainder, logic(l), logic(r), false, origin));
  end;

  function "rem"(l : unsigned; r : natural) return unsigned is
  begin
    return as_unsigned(divided(remainder, logic(l), r, false, origin));
  end;

  function "rem"(l : natural; r : unsigned) return unsigned is
  begin
    return as_unsigned(divided(remainder, l, logic(r), false, origin));
  end;

  function "mod"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(divided(modulus, logic(l), logic(r), false, origin));
  end;

  function "mod"(l : unsigned; r : natural) return unsigned is
  begin
    return as_unsigned(divided(modulus, logic(l), r, false, origin));
  end;

  function "mod"(l : natural; r : unsigned) return unsigned is
  begin
    return as_unsigned(divided(modulus, l, logic(r), false, origin));
  end;

  function "/"(l, r : signed) return signed is
  begin
    return as_signed(divided(divide, logic(l), logic(r), true, origin));
  end;

  function "/"(l : signed; r : integer) return signed is
  begin
    return as_signed(divided(divide, logic(l), r, true, origin));
  end;

  function "/"(l : integer; r : signed) return signed is
  begin
    return as_signed(divided(divide, l, logic(r), true, origin));
  end;

  function "rem"(l, r : signed) return signed is
  begin
    return as_signed(divided(remainder, logic(l), logic(r), true, origin));
  end;

  function "rem"(l : signed; r : integer) return signed is
  begin
    return as_signed(divided(remainder, logic(l), r, true, origin));
  end;

  function "rem"(l : integer; r : signed) return signed is
  begin
    return as_signed(divided(remainder, l, logic(r), true, origin));
  end;

  function "mod"(l, r : signed) return signed is
  begin
    return as_signed(divided(modulus, logic(l), logic(r), true, origin));
  end;

  function "mod"(l : signed; r : integer) return signed is
  begin
    return as_signed(divided(modulus, logic(l), r, true, origin));
  end;

  function "mod"(l : integer; r : signed) return signed is
  begin
    return as_signed(divided(modulus, l, logic(r), true, origin));
  end;

  function "<"(l, r : unsigned) return boolean is
  begin
    return holds(lt, logic(l), logic(r), false, origin);
  end;

  function "<"(l : unsigned; r : natural) return boolean is
  begin
    return holds(lt, logic(l), r, false, origin);
  end;

  function "<"(l : natural; r : unsigned) return boolean is
  begin
    return holds(lt, l, logic(r), false, origin);
  end;

  function "<="(l, r : unsigned) return boolean is
  begin
    return holds(le, logic(l), logic(r), false, origin);
  end;

  function "<="(l : unsigned; r : natural) return boolean is
  begin
    return holds(le, logic(l), r, false, origin);
  end;

  function "<="(l : natural; r : unsigned) return boolean is
  begin
    return holds(le, l, logic(r), false, origin);
  end;

  function ">"(l, r : unsigned) return boolean is
  begin
    return holds(gt, logic(l), logic(r), false, origin);
  end;

  function ">"(l : unsigned; r : natural) return boolean is
  begin
    return holds(gt, logic(l), r, false, origin);
  end;

  function ">"(l : natural; r : unsigned) return boolean is
  begin
    return holds(gt, l, logic(r), false, origin);
  end;

  function ">="(l, r : unsigned) return boolean is
  begin
    return holds(ge, logic(l), logic(r), false, origin);
  end;

  function ">="(l : unsigned; r : natural) return boolean is
  begin
    return holds(ge, logic(l), r, false, origin);
  end;

  function ">="(l : natural; r : unsigned) return boolean is
  begin
    return holds(ge, l, logic(r), false, origin);
  end;

  function "="(l, r : unsigned) return boolean is
  begin
    return holds(eq, logic(l), logic(r), false, origin);
  end;

  function "="(l : unsigned; r : natural) return boolean is
  begin
    return holds(eq, logic(l), r, false, origin);
  end;

  function "="(l : natural; r : unsigned) return boolean is
  begin
    return holds(eq, l, logic(r), false, origin);
  end;

  function "/="(l, r : unsigned) return boolean is
  begin
    return holds(ne, logic(l), logic(r), false, origin);
  end;

  function "/="(l : unsigned; r : natural) return boolean is
  begin
    return holds(ne, logic(l), r, false, origin);
  end;

  function "/="(l : natural; r : unsigned) return boolean is
  begin
    return holds(ne, l, logic(r), false, origin);
  end;

  function "<"(l, r : signed) return boolean is begin return holds(lt, logic(l), logic(r), true, origin); end;

  function "<"(l : signed; r : integer) return boolean is
  begin
    return holds(lt, logic(l), r, true, origin);
  end;

  function "<"(l : integer; r : signed) return boolean is
  begin
    return holds(lt, l, logic(r), true, origin);
  end;

  function "<="(l, r : signed) return boolean is
  begin
    return holds(le, logic(l), logic(r), true, origin);
  end;

  function "<="(l : signed; r : integer) return boolean is
  begin
    return holds(le, logic(l), r, true, origin);
  end;

  function "<="(l : integer; r : signed) return boolean is
  begin
    return holds(le, l, logic(r), true, origin);
  end;

  function ">"(l, r : signed) return boolean is begin return holds(gt, logic(l), logic(r), true, origin); end;

  function ">"(l : signed; r : integer) return boolean is
  begin
    return holds(gt, logic(l), r, true, origin);
  end;

  function ">"(l : integer; r : signed) return boolean is
  begin
    return holds(gt, l, logic(r), true, origin);
  end;

  function ">="(l, r : signed) return boolean is
  begin
    return holds(ge, logic(l), logic(r), true, origin);
  end;

  function ">="(l : signed; r : integer) return boolean is
  begin
    return holds(ge, logic(l), r, true, origin);
  end;

  function ">="(l : integer; r : signed) return boolean is
  begin
    return holds(ge, l, logic(r), true, origin);
  end;

  function "="(l, r : signed) return boolean is begin return holds(eq, logic(l), logic(r), true, origin); end;

  function "="(l : signed; r : integer) return boolean is
  begin
    return holds(eq, logic(l), r, true, origin);
  end;

  function "="(l : integer; r : signed) return boolean is
  begin
    return holds(eq, l, logic(r), true, origin);
  end;

  function "/="(l, r : signed) return boolean is
  begin
    return holds(ne, logic(l), logic(r), true, origin);
  end;

  function "/="(l : signed; r : integer) return boolean is
  begin
    return holds(ne, logic(l), r, true, origin);
  end;

  function "/="(l : integer; r : signed) return boolean is
  begin
    return holds(ne, l, logic(r), true, origin);
  end;

  function shift_left(arg : unsigned; count : natural) return unsigned is
  begin
    return as_unsigned(shifted(logic(arg), long(count), false));
  end;

  function shift_right(arg : unsigned; count : natural) return unsigned is
  begin
    return as_unsigned(shifted(logic(arg), -long(count), false));
  end;

  function rotate_left(arg : unsigned; count : natural) return unsigned is
  begin
    return as_unsigned(rotated(logic(arg), long(count)));
  end;

  function rotate_right(arg : unsigned; count : natural) return unsigned is
  begin
    return as_unsigned(rotated(logic(arg), -long(count)));
  end;

  function "sll"(arg : unsigned; count : integer) return unsigned is
  begin
    return as_unsigned(shifted(logic(arg), long(count), false));
  end;

  function "srl"(arg : unsigned; count : integer) return unsigned is
  begin
    return as_unsigned(shifted(logic(arg), -long(count), false));
  end;

  function "rol"(arg : unsigned; count : integer) return unsigned is
  begin
    return as_unsigned(rotated(logic(arg), long(count)));
  end;

  function "ror"(arg : unsigned; count : integer) return unsigned is
  begin
    return as_unsigned(rotated(logic(arg), -long(count)));
  end;

  function shift_left(arg : signed; count : natural) return signed is
  begin
    return as_signed(shifted(logic(arg), long(count), false));
  end;

  function shift_right(arg : signed; count : natural) return signed is
  begin
    return as_signed(shifted(logic(arg), -long(count), true));
  end;

  function rotate_left(arg : signed; count : natural) return signed is
  begin
    return as_signed(rotated(logic(arg), long(count)));
  end;

  function rotate_right(arg : signed; count : natural) return signed is
  begin
    return as_signed(rotated(logic(arg), -long(count)));
  end;

  function "sll"(arg : signed; count : integer) return signed is
  begin
    return as_signed(shifted(logic(arg), long(count), false));
  end;

  function "srl"(arg : signed; count : integer) return signed is
  begin
    return as_signed(shifted(logic(arg), -long(count), false));
  end;

  function "rol"(arg : signed; count : integer) return signed is
  begin
    return as_signed(rotated(logic(arg), long(count)));
  end;

  function "ror"(arg : signed; count : integer) return signed is
  begin
    return as_signed(rotated(logic(arg), -long(count)));
  end;

  function "not"(l : unsigned) return unsigned is
  begin
    return as_unsigned(inverted_descending(logic(l)));
  end;

  function "and"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(gated_descending(and_gate, logic(l), logic(r)));
  end;

  function "nand"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(gated_descending(nand_gate, logic(l), logic(r)));
  end;

  function "or"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(gated_descending(or_gate, logic(l), logic(r)));
  end;

  function "nor"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(gated_descending(nor_gate, logic(l), logic(r)));
  end;

  function "xor"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(gated_descending(xor_gate, logic(l), logic(r)));
  end;

  function "xnor"(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(gated_descending(xnor_gate, logic(l), logic(r)));
  end;

  function "not"(l : signed) return signed is begin return as_signed(inverted_descending(logic(l))); end;

  function "and"(l, r : signed) return signed is
  begin
    return as_signed(gated_descending(and_gate, logic(l), logic(r)));
  end;

  function "nand"(l, r : signed) return signed is
  begin
    return as_signed(gated_descending(nand_gate, logic(l), logic(r)));
  end;

  function "or"(l, r : signed) return signed is
  begin
    return as_signed(gated_descending(or_gate, logic(l), logic(r)));
  end;

  function "nor"(l, r : signed) return signed is
  begin
    return as_signed(gated_descending(nor_gate, logic(l), logic(r)));
  end;

  function "xor"(l, r : signed) return signed is
  begin
    return as_signed(gated_descending(xor_gate, logic(l), logic(r)));
  end;

  function "xnor"(l, r : signed) return signed is
  begin
    return as_signed(gated_descending(xnor_gate, logic(l), logic(r)));
  end;

--@93
  function rising_edge(signal s : bit) return boolean is begin return s'event and s = '1'; end;
  function falling_edge(signal s : bit) return boolean is begin return s'event and s = '0'; end;
--@end

--@2008
  function to_unsigned(arg : natural; size_res : unsigned) return unsigned is
  begin
    return to_unsigned(arg, size_res'length);
  end;

  function resize(arg, size_res : unsigned) return unsigned is begin return resize(arg, size_res'length); end;

  function "+"(l : unsigned; r : bit) return unsigned is
  begin
    return as_unsigned(calculated(add, logic(l), to_stdulogic(r)));
  end;

  function "+"(l : bit; r : unsigned) return unsigned is
  begin
    return as_unsigned(calculated(add, to_stdulogic(l), logic(r)));
  end;

  function "-"(l : unsigned; r : bit) return unsigned is
  begin
    return as_unsigned(calculated(subtract, logic(l), to_stdulogic(r)));
  end;

  function "-"(l : bit; r : unsigned) return unsigned is
  begin
    return as_unsigned(calculated(subtract, to_stdulogic(l), logic(r)));
  end;

  function "sla"(arg : unsigned; count : integer) return unsigned is
  begin
    return as_unsigned(shifted(logic(arg), long(count), false));
  end;

  function "sra"(arg : unsigned; count : integer) return unsigned is
  begin
    return as_unsigned(shifted(logic(arg), -long(count), false));
  end;

  function find_leftmost(arg : unsigned; y : bit) return integer is
  begin
    return index_of(logic(arg), to_stdulogic(y), true);
  end;

  function find_rightmost(arg : unsigned; y : bit) return integer is
  begin
    return index_of(logic(arg), to_stdulogic(y), false);
  end;

  function minimum(l, r : unsigned) return unsigned is
  begin
    return as_unsigned(extreme(lt, logic(l), logic(r), false));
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
    return as_unsigned(extreme(gt, logic(l), logic(r), false));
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

  function "+"(l : signed; r : bit) return signed is
  begin
    return as_signed(calculated(add, logic(l), to_stdulogic(r)));
  end;

  function "+"(l : bit; r : signed) return signed is
  begin
    return as_signed(calculated(add, to_stdulogic(l), logic(r)));
  end;

  function "-"(l : signed; r : bit) return signed is
  begin
    return as_signed(calculated(subtract, logic(l), to_stdulogic(r)));
  end;

  function "-"(l : bit; r : signed) return signed is
  begin
    return as_signed(calculated(subtract, to_stdulogic(l), logic(r)));
  end;

  function "sla"(arg : signed; count : integer) return signed is
  begin
    return as_signed(shifted(logic(arg), long(count), true));
  end;

  function "sra"(arg : signed; count : integer) return signed is
  begin
    return as_signed(shifted(logic(arg), -long(count), true));
  end;

  function find_leftmost(arg : signed; y : bit) return integer is
  begin
    return index_of(logic(arg), to_stdulogic(y), true);
  end;

  function find_rightmost(arg : signed; y : bit) return integer is
  begin
    return index_of(logic(arg), to_stdulogic(y), false);
  end;

  function minimum(l, r : signed) return signed is
  begin
    return as_signed(extreme(lt, logic(l), logic(r), true));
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
    return as_signed(extreme(gt, logic(l), logic(r), true));
  end;

  function maximum(l : signed; r : integer) return signed is
  begin
    return maximum(l, to_signed(r, l'length));
  end;

  function maximum(l : integer; r : signed) return signed is
  begin
    return maximum(to_signed(l, r'length), r);
  end;

  function as_bit(value : boolean) return bit is begin return bit'val(boolean'pos(value)); end;
  function "?<"(l, r : unsigned) return bit is begin return as_bit(l < r); end;
  function "?<"(l : unsigned; r : natural) return bit is begin return as_bit(l < r); end;
  function "?<"(l : natural; r : unsigned) return bit is begin return as_bit(l < r); end;
  function "?<="(l, r : unsigned) return bit is begin return as_bit(l <= r); end;
  function "?<="(l : unsigned; r : natural) return bit is begin return as_bit(l <= r); end;
  function "?<="(l : natural; r : unsigned) return bit is begin return as_bit(l <= r); end;
  function "?>"(l, r : unsigned) return bit is begin return as_bit(l > r); end;
  function "?>"(l : unsigned; r : natural) return bit is begin return as_bit(l > r); end;
  function "?>"(l : natural; r : unsigned) return bit is begin return as_bit(l > r); end;
  function "?>="(l, r : unsigned) return bit is begin return as_bit(l >= r); end;
  function "?>="(l : unsigned; r : natural) return bit is begin return as_bit(l >= r); end;
  function "?>="(l : natural; r : unsigned) return bit is begin return as_bit(l >= r); end;
  function "?="(l, r : unsigned) return bit is begin return as_bit(l = r); end;
  function "?="(l : unsigned; r : natural) return bit is begin return as_bit(l = r); end;
  function "?="(l : natural; r : unsigned) return bit is begin return as_bit(l = r); end;
  function "?/="(l, r : unsigned) return bit is begin return as_bit(l /= r); end;
  function "?/="(l : unsigned; r : natural) return bit is begin return as_bit(l /= r); end;
  function "?/="(l : natural; r : unsigned) return bit is begin return as_bit(l /= r); end;
  function "?<"(l, r : signed) return bit is begin return as_bit(l < r); end;
  function "?<"(l : signed; r : integer) return bit is begin return as_bit(l < r); end;
  function "?<"(l : integer; r : signed) return bit is begin return as_bit(l < r); end;
  function "?<="(l, r : signed) return bit is begin return as_bit(l <= r); end;
  function "?<="(l : signed; r : integer) return bit is begin return as_bit(l <= r); end;
  function "?<="(l : integer; r : signed) return bit is begin return as_bit(l <= r); end;
  function "?>"(l, r : signed) return bit is begin return as_bit(l > r); end;
  function "?>"(l : signed; r : integer) return bit is begin return as_bit(l > r); end;
  function "?>"(l : integer; r : signed) return bit is begin return as_bit(l > r); end;
  function "?>="(l, r : signed) return bit is begin return as_bit(l >= r); end;
  function "?>="(l : signed; r : integer) return bit is begin return as_bit(l >= r); end;
  function "?>="(l : integer; r : signed) return bit is begin return as_bit(l >= r); end;
  function "?="(l, r : signed) return bit is begin return as_bit(l = r); end;
  function "?="(l : signed; r : integer) return bit is begin return as_bit(l = r); end;
  function "?="(l : integer; r : signed) return bit is begin return as_bit(l = r); end;
  function "?/="(l, r : signed) return bit is begin return as_bit(l /= r); end;
  function "?/="(l : signed; r : integer) return bit is begin return as_bit(l /= r); end;
  function "?/="(l : integer; r : signed) return bit is begin return as_bit(l /= r); end;

  function "and"(l : unsigned; r : bit) return unsigned is begin return unsigned(bit_vector(l) and r); end;
  function "and"(l : bit; r : unsigned) return unsigned is begin return unsigned(l and bit_vector(r)); end;
  function "and"(l : unsigned) return bit is begin return and bit_vector(l); end;
  function "nand"(l : unsigned; r : bit) return unsigned is begin return unsigned(bit_vector(l) nand r); end;
  function "nand"(l : bit; r : unsigned) return unsigned is begin return unsigned(l nand bit_vector(r)); end;
  function "nand"(l : unsigned) return bit is begin return nand bit_vector(l); end;
  function "or"(l : unsigned; r : bit) return unsigned is begin return unsigned(bit_vector(l) or r); end;
  function "or"(l : bit; r : unsigned) return unsigned is begin return unsigned(l or bit_vector(r)); end;
  function "or"(l : unsigned) return bit is begin return or bit_vector(l); end;
  function "nor"(l : unsigned; r : bit) return unsigned is begin return unsigned(bit_vector(l) nor r); end;
  function "nor"(l : bit; r : unsigned) return unsigned is begin return unsigned(l nor bit_vector(r)); end;
  function "nor"(l : unsigned) return bit is begin return nor bit_vector(l); end;
  function "xor"(l : unsigned; r : bit) return unsigned is begin return unsigned(bit_vector(l) xor r); end;
  function "xor"(l : bit; r : unsigned) return unsigned is begin return unsigned(l xor bit_vector(r)); end;
  function "xor"(l : unsigned) return bit is begin return xor bit_vector(l); end;
  function "xnor"(l : unsigned; r : bit) return unsigned is begin return unsigned(bit_vector(l) xnor r); end;
  function "xnor"(l : bit; r : unsigned) return unsigned is begin return unsigned(l xnor bit_vector(r)); end;
  function "xnor"(l : unsigned) return bit is begin return xnor bit_vector(l); end;
  function "and"(l : signed; r : bit) return signed is begin return signed(bit_vector(l) and r); end;
  function "and"(l : bit; r : signed) return signed is begin return signed(l and bit_vector(r)); end;
  function "and"(l : signed) return bit is begin return and bit_vector(l); end;
  function "nand"(l : signed; r : bit) return signed is begin return signed(bit_vector(l) nand r); end;
  function "nand"(l : bit; r : signed) return signed is begin return signed(l nand bit_vector(r)); end;
  function "nand"(l : signed) return bit is begin return nand bit_vector(l); end;
  function "or"(l : signed; r : bit) return signed is begin return signed(bit_vector(l) or r); end;
  function "or"(l : bit; r : signed) return signed is begin return signed(l or bit_vector(r)); end;
  function "or"(l : signed) return bit is begin return or bit_vector(l); end;
  function "nor"(l : signed; r : bit) return signed is begin return signed(bit_vector(l) nor r); end;
  function "nor"(l : bit; r : signed) return signed is begin return signed(l nor bit_vector(r)); end;
  function "nor"(l : signed) return bit is begin return nor bit_vector(l); end;
  function "xor"(l : signed; r : bit) return signed is begin return signed(bit_vector(l) xor r); end;
  function "xor"(l : bit; r : signed) return signed is begin return signed(l xor bit_vector(r)); end;
  function "xor"(l : signed) return bit is begin return xor bit_vector(l); end;
  function "xnor"(l : signed; r : bit) return signed is begin return signed(bit_vector(l) xnor r); end;
  function "xnor"(l : bit; r : signed) return signed is begin return signed(l xnor bit_vector(r)); end;
  function "xnor"(l : signed) return bit is begin return xnor bit_vector(l); end;

  procedure read_signed(l : inout line; value : out signed; digit_bits : positive; good : out boolean) is
    variable padded : bit_vector((value'length + digit_bits - 1) / digit_bits * digit_bits - 1 downto 0);
  begin
    if digit_bits = 3 then oread(l, padded, good); else hread(l, padded, good); end if;
    good := good and is_sign_extension(as_logic(padded), value'length);
    if good then value := signed(padded(value'length - 1 downto 0)); end if;
  end;

  procedure read_signed(l : inout line; value : out signed; digit_bits : positive; reader : string) is
    variable padded : bit_vector((value'length + digit_bits - 1) / digit_bits * digit_bits - 1 downto 0);
  begin
    if digit_bits = 3 then oread(l, padded); else hread(l, padded); end if;
    if is_sign_extension(as_logic(padded), value'length) then
      value := signed(padded(value'length - 1 downto 0));
    else
      report origin & '.' & reader & " Error: Signed vector truncated" severity error;
    end if;
  end;

  function to_ostring(value : unsigned) return string is
  begin
    return digits_text(logic(value), 3, false);
  end;

  function to_hstring(value : unsigned) return string is
  begin
    return digits_text(logic(value), 4, false);
  end;

  procedure read(l : inout line; value : out unsigned; good : out boolean) is
    variable elements : bit_vector(value'range);
  begin
    read(l, elements, good);
    value := unsigned(elements);
  end;

  procedure read(l : inout line; value : out unsigned) is
    variable elements : bit_vector(value'range);
  begin
    read(l, elements);
    value := unsigned(elements);
  end;

  procedure write(l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, bit_vector(value), justified, field);
  end;

  procedure oread(l : inout line; value : out unsigned; good : out boolean) is
    variable elements : bit_vector(value'range);
  begin
    oread(l, elements, good);
    value := unsigned(elements);
  end;

  procedure oread(l : inout line; value : out unsigned) is
    variable elements : bit_vector(value'range);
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
    variable elements : bit_vector(value'range);
  begin
    hread(l, elements, good);
    value := unsigned(elements);
  end;

  procedure hread(l : inout line; value : out unsigned) is
    variable elements : bit_vector(value'range);
  begin
    hread(l, elements);
    value := unsigned(elements);
  end;

  procedure hwrite(l : inout line; value : in unsigned; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end;

  function to_ostring(value : signed) return string is begin return digits_text(logic(value), 3, true); end;
  function to_hstring(value : signed) return string is begin return digits_text(logic(value), 4, true); end;

  procedure read(l : inout line; value : out signed; good : out boolean) is
    variable elements : bit_vector(value'range);
  begin
    read(l, elements, good);
    value := signed(elements);
  end;

  procedure read(l : inout line; value : out signed) is
    variable elements : bit_vector(value'range);
  begin
    read(l, elements);
    value := signed(elements);
  end;

  procedure write(l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, bit_vector(value), justified, field);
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
