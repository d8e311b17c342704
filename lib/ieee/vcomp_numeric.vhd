-- Vectors as numbers, with the result ranges and warnings that numeric_std and numeric_bit share, on the
-- native kernels of lib/native/arithmetic.h. `origin` is the name of the package that a warning speaks for.
library ieee;
use ieee.std_logic_1164.all;
use ieee.vcomp_logic.all;
use std.vcomp_support.all;

package vcomp_numeric is
  -- The native kernels know the literals of the first two by position.
  type operation is (add, subtract, multiply, divide, remainder, modulus);
  type ordering is (less, equal, greater, unordered);
  type relation is (lt, le, gt, ge, eq, ne);

  procedure native_calculate(result : out vector; op : operation; l : vector; l_signed : boolean;
                             r : vector; r_signed : boolean);
  -- amount + value, or amount - value.
  procedure native_offset(result : out vector; value : vector; is_signed, negate : boolean; amount : long);
  procedure native_from_integer(result : out vector; value : integer);
  function native_compare(l : vector; l_signed : boolean; r : vector; r_signed : boolean) return ordering;
  function native_compare_integer(l : vector; is_signed : boolean; r : long) return ordering;
  -- long'low for an unknown number.
  function native_to_integer(value : vector; is_signed : boolean) return long;

  function larger(a, b : integer) return integer;
  function fits(value : integer; size : natural; is_signed : boolean) return boolean;
  -- Whether `order` satisfies the relation; `unordered` satisfies only `ne`.
  function satisfies(op : relation; order : ordering) return boolean;
  -- The relation that holds with the operands swapped.
  function mirrored(op : relation) return relation;

  function encoded(value : integer; size : natural) return vector;
  function decoded(value : vector; is_signed : boolean; origin : string) return integer;
  function resized(value : vector; size : natural; is_signed : boolean) return vector;
  function shifted(value : vector; count : long; keeps_sign : boolean) return vector;
  function rotated(value : vector; count : long) return vector;

  function calculated(op : operation; l, r : vector; is_signed : boolean) return vector;
  function calculated(op : operation; l : vector; r : std_ulogic) return vector;
  function calculated(op : operation; l : std_ulogic; r : vector) return vector;
  function offset(value : vector; negate : boolean; amount : long) return vector;
  function magnitude(value : vector) return vector;
  function extreme(op : relation; l, r : vector; is_signed : boolean) return vector;

  -- `op` is divide, remainder or modulus.
  function divided(op : operation; l, r : vector; is_signed : boolean; origin : string) return vector;
  function divided(op : operation; l : vector; r : integer; is_signed : boolean;
      origin : string) return vector;
  function divided(op : operation; l : integer; r : vector; is_signed : boolean;
      origin : string) return vector;

  function holds(op : relation; l, r : vector; is_signed : boolean; origin : string) return boolean;
  function holds(op : relation; l : vector; r : integer; is_signed : boolean; origin : string) return boolean;
  function holds(op : relation; l : integer; r : vector; is_signed : boolean; origin : string) return boolean;

  -- The matching relational operators, and std_match.
  function matched(op : relation; l, r : vector; is_signed : boolean) return std_ulogic;
  function matches(l, r : vector) return boolean;
  -- The index of the first or last element that matches `y`, or -1.
  function index_of(value : vector; y : std_ulogic; leftmost : boolean) return integer;
end package;
