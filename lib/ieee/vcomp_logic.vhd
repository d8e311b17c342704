-- What the packages on nine-valued vectors share: the native kernels of lib/native/logic.h and shift.h,
-- and wrappers that give their results an index range.
library ieee;
use ieee.std_logic_1164.all;

package vcomp_logic is
  subtype vector is std_ulogic_vector;

  -- The native kernels know these literals by position.
  type gate is (and_gate, nand_gate, or_gate, nor_gate, xor_gate, xnor_gate);
  type mapping is (inverse, as_x01, as_x01z, as_ux01, as_bit_or_0, as_bit_or_1, from_bit);
  -- A sum of 1 if some digits differ, 2 if an element is unknown and 4 if one is 'U'; '-' matches anything.
  subtype match_flags is natural range 0 to 7;

  procedure native_gate(result : out vector; l, r : vector; kind : gate);
  procedure native_gate_scalar(result : out vector; l : vector; r : std_ulogic; kind : gate);
  procedure native_map(result : out vector; value : vector; how : mapping);
  procedure native_map(result : out bit_vector; value : vector; how : mapping);
  procedure native_map(result : out vector; value : bit_vector; how : mapping);
  function native_reduce(value : vector; kind : gate) return ux01;
  function native_has_unknown(value : vector) return boolean;
  function native_match(l, r : vector) return match_flags;
  function native_resolve(drivers : vector) return std_ulogic;
  -- A positive count moves to the left.
  procedure native_shift(result : out vector; value : vector; count : std.vcomp_support.long;
                         keeps_sign : boolean);
  procedure native_rotate(result : out vector; value : vector; count : std.vcomp_support.long);
  procedure native_resize(result : out vector; value : vector; is_signed : boolean);

  -- The results of these are indexed from 1 upwards.
  function gated(kind : gate; l, r : vector) return vector;
  function gated(kind : gate; l : vector; r : std_ulogic) return vector;
  function mapped(how : mapping; value : vector) return vector;

  -- The results of these are indexed down to 0.
  function descending(value : vector) return vector;
  function gated_descending(kind : gate; l, r : vector) return vector;
  function inverted_descending(value : vector) return vector;
  function digits_or(value : vector; xmap : std_ulogic) return vector;

  -- These keep the index range.
  function as_logic(value : bit_vector) return vector;
  function as_bits(value : vector) return bit_vector;
end package;
