library ieee;
use ieee.vcomp_logic.all;
use std.vcomp_support.all;
--@2008
use ieee.vcomp_text.all;
--@end

package body std_logic_1164 is
  type pair_table is array (std_ulogic, std_ulogic) of ux01;
  type ux01_table is array (std_ulogic) of ux01;
  type x01_table is array (std_ulogic) of x01;
  type x01z_table is array (std_ulogic) of x01z;
  type bit_table is array (bit) of x01;

  -- One string for each left operand; both operands run through "UX01ZWLH-".
  constant and_of : pair_table := (
    "UU0UUU0UU", "UX0XXX0XX", "000000000", "UX01XX01X", "UX0XXX0XX",
    "UX0XXX0XX", "000000000", "UX01XX01X", "UX0XXX0XX");
  constant nand_of : pair_table := (
    "UU1UUU1UU", "UX1XXX1XX", "111111111", "UX10XX10X", "UX1XXX1XX",
    "UX1XXX1XX", "111111111", "UX10XX10X", "UX1XXX1XX");
  constant or_of : pair_table := (
    "UUU1UUU1U", "UXX1XXX1X", "UX01XX01X", "111111111", "UXX1XXX1X",
    "UXX1XXX1X", "UX01XX01X", "111111111", "UXX1XXX1X");
  constant nor_of : pair_table := (
    "UUU0UUU0U", "UXX0XXX0X", "UX10XX10X", "000000000", "UXX0XXX0X",
    "UXX0XXX0X", "UX10XX10X", "000000000", "UXX0XXX0X");
  constant xor_of : pair_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX01XX01X", "UX10XX10X", "UXXXXXXXX",
    "UXXXXXXXX", "UX01XX01X", "UX10XX10X", "UXXXXXXXX");
  constant xnor_of : pair_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX10XX10X", "UX01XX01X", "UXXXXXXXX",
    "UXXXXXXXX", "UX10XX10X", "UX01XX01X", "UXXXXXXXX");
  constant not_of : ux01_table := "UX10XX10X";
  constant ux01_of : ux01_table := "UX01XX01X";
  constant x01_of : x01_table := "XX01XX01X";
  constant x01z_of : x01z_table := "XX01ZX01X";
  constant logic_of : bit_table := "01";

  function resolved(s : std_ulogic_vector) return std_ulogic is begin return native_resolve(s); end;

  function "and"(l, r : std_ulogic) return ux01 is begin return and_of(l, r); end;
  function "nand"(l, r : std_ulogic) return ux01 is begin return nand_of(l, r); end;
  function "or"(l, r : std_ulogic) return ux01 is begin return or_of(l, r); end;
  function "nor"(l, r : std_ulogic) return ux01 is begin return nor_of(l, r); end;
  function "xor"(l, r : std_ulogic) return ux01 is begin return xor_of(l, r); end;
  function "xnor"(l, r : std_ulogic) return ux01 is begin return xnor_of(l, r); end;
  function "not"(l : std_ulogic) return ux01 is begin return not_of(l); end;

  function "and"(l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(and_gate, l, r);
  end;

  function "nand"(l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(nand_gate, l, r);
  end;

  function "or"(l, r : std_ulogic_vector) return std_ulogic_vector is begin return gated(or_gate, l, r); end;

  function "nor"(l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(nor_gate, l, r);
  end;

  function "xor"(l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(xor_gate, l, r);
  end;

  function "xnor"(l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(xnor_gate, l, r);
  end;

  function "not"(l : std_ulogic_vector) return std_ulogic_vector is begin return mapped(inverse, l); end;

  function to_bit(s : std_ulogic; xmap : bit := '0') return bit is
  begin
    if x01_of(s) = 'X' then return xmap; end if;
    return bit'val(std_ulogic'pos(s) mod 2);
  end;

  function to_bitvector(s : std_ulogic_vector; xmap : bit := '0') return bit_vector is
    variable result : bit_vector(s'length - 1 downto 0);
  begin
    if xmap = '0' then native_map(result, s, as_bit_or_0); else native_map(result, s, as_bit_or_1); end if;
    return result;
  end;

  function to_stdulogic(b : bit) return std_ulogic is begin return logic_of(b); end;

  function to_stdulogicvector(b : bit_vector) return std_ulogic_vector is
  begin
    return descending(as_logic(b));
  end;

  function to_stdulogicvector(s : std_logic_vector) return std_ulogic_vector is
  begin
    return descending(vector(s));
  end;

  function to_stdlogicvector(b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(descending(as_logic(b)));
  end;

  function to_stdlogicvector(s : std_ulogic_vector) return std_logic_vector is
  begin
    return std_logic_vector(descending(s));
  end;

  function to_x01(s : std_ulogic) return x01 is begin return x01_of(s); end;
  function to_x01(b : bit) return x01 is begin return logic_of(b); end;
  function to_x01(s : std_ulogic_vector) return std_ulogic_vector is begin return mapped(as_x01, s); end;
  function to_x01(b : bit_vector) return std_ulogic_vector is begin return mapped(as_x01, as_logic(b)); end;
  function to_x01z(s : std_ulogic) return x01z is begin return x01z_of(s); end;
  function to_x01z(b : bit) return x01z is begin return logic_of(b); end;
  function to_x01z(s : std_ulogic_vector) return std_ulogic_vector is begin return mapped(as_x01z, s); end;
  function to_x01z(b : bit_vector) return std_ulogic_vector is begin return mapped(as_x01z, as_logic(b)); end;
  function to_ux01(s : std_ulogic) return ux01 is begin return ux01_of(s); end;
  function to_ux01(b : bit) return ux01 is begin return logic_of(b); end;
  function to_ux01(s : std_ulogic_vector) return std_ulogic_vector is begin return mapped(as_ux01, s); end;
  function to_ux01(b : bit_vector) return std_ulogic_vector is begin return mapped(as_ux01, as_logic(b)); end;

  function is_x(s : std_ulogic) return boolean is begin return x01_of(s) = 'X'; end;
  function is_x(s : std_ulogic_vector) return boolean is begin return native_has_unknown(s); end;

  function rising_edge(signal s : std_ulogic) return boolean is
  begin
    return s'event and x01_of(s) = '1' and x01_of(s'last_value) = '0';
  end;

  function falling_edge(signal s : std_ulogic) return boolean is
  begin
    return s'event and x01_of(s) = '0' and x01_of(s'last_value) = '1';
  end;

--@93
  function "and"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(gated(and_gate, vector(l), vector(r)));
  end;

  function "nand"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(gated(nand_gate, vector(l), vector(r)));
  end;

  function "or"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(gated(or_gate, vector(l), vector(r)));
  end;

  function "nor"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(gated(nor_gate, vector(l), vector(r)));
  end;

  function "xor"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(gated(xor_gate, vector(l), vector(r)));
  end;

  function "xnor"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(gated(xnor_gate, vector(l), vector(r)));
  end;

  function "not"(l : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(inverse, vector(l)));
  end;

  function to_bitvector(s : std_logic_vector; xmap : bit := '0') return bit_vector is
  begin
    return to_bitvector(vector(s), xmap);
  end;

  function to_x01(s : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(as_x01, vector(s)));
  end;

  function to_x01(b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(as_x01, as_logic(b)));
  end;

  function to_x01z(s : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(as_x01z, vector(s)));
  end;

  function to_x01z(b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(as_x01z, as_logic(b)));
  end;

  function to_ux01(s : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(as_ux01, vector(s)));
  end;

  function to_ux01(b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(mapped(as_ux01, as_logic(b)));
  end;

  function is_x(s : std_logic_vector) return boolean is begin return native_has_unknown(vector(s)); end;
--@end

--@2008
  function "and"(l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return gated(and_gate, l, r);
  end;

  function "and"(l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(and_gate, r, l);
  end;

  function "nand"(l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return gated(nand_gate, l, r);
  end;

  function "nand"(l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(nand_gate, r, l);
  end;

  function "or"(l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return gated(or_gate, l, r);
  end;

  function "or"(l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(or_gate, r, l);
  end;

  function "nor"(l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return gated(nor_gate, l, r);
  end;

  function "nor"(l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(nor_gate, r, l);
  end;

  function "xor"(l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return gated(xor_gate, l, r);
  end;

  function "xor"(l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(xor_gate, r, l);
  end;

  function "xnor"(l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return gated(xnor_gate, l, r);
  end;

  function "xnor"(l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return gated(xnor_gate, r, l);
  end;

  function "and"(l : std_ulogic_vector) return std_ulogic is begin return native_reduce(l, and_gate); end;
  function "nand"(l : std_ulogic_vector) return std_ulogic is begin return native_reduce(l, nand_gate); end;
  function "or"(l : std_ulogic_vector) return std_ulogic is begin return native_reduce(l, or_gate); end;
  function "nor"(l : std_ulogic_vector) return std_ulogic is begin return native_reduce(l, nor_gate); end;
  function "xor"(l : std_ulogic_vector) return std_ulogic is begin return native_reduce(l, xor_gate); end;
  function "xnor"(l : std_ulogic_vector) return std_ulogic is begin return native_reduce(l, xnor_gate); end;

  function "sll"(l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    variable result : vector(1 to l'length);
  begin
    native_shift(result, l, long(r), false);
    return result;
  end;

  function "srl"(l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    variable result : vector(1 to l'length);
  begin
    native_shift(result, l, -long(r), false);
    return result;
  end;

  function "rol"(l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    variable result : vector(1 to l'length);
  begin
    native_rotate(result, l, long(r));
    return result;
  end;

  function "ror"(l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    variable result : vector(1 to l'length);
  begin
    native_rotate(result, l, -long(r));
    return result;
  end;

  -- The matching relational operators (LRM 9.2.3).
  constant match_of : pair_table := (
    "UUUUUUUU1", "UXXXXXXX1", "UX10XX101", "UX01XX011", "UXXXXXXX1",
    "UXXXXXXX1", "UX10XX101", "UX01XX011", "111111111");
  constant less_of : pair_table := (
    "UUUUUUUUX", "UXXXXXXXX", "UX01XX01X", "UX00XX00X", "UXXXXXXXX",
    "UXXXXXXXX", "UX01XX01X", "UX00XX00X", "XXXXXXXXX");

  function match_less(l, r : std_ulogic) return ux01 is
  begin
    assert l /= '-' and r /= '-'
      report "STD_LOGIC_1164: '-' operand for matching ordering operator" severity error;
    return less_of(l, r);
  end;

  function "??"(l : std_ulogic) return boolean is begin return x01_of(l) = '1'; end;
  function "?="(l, r : std_ulogic) return std_ulogic is begin return match_of(l, r); end;
  function "?/="(l, r : std_ulogic) return std_ulogic is begin return not_of(match_of(l, r)); end;
  function "?<"(l, r : std_ulogic) return std_ulogic is begin return match_less(l, r); end;
  function "?<="(l, r : std_ulogic) return std_ulogic is begin return not_of(match_less(r, l)); end;
  function "?>"(l, r : std_ulogic) return std_ulogic is begin return match_less(r, l); end;
  function "?>="(l, r : std_ulogic) return std_ulogic is begin return not_of(match_less(l, r)); end;

  function to_01(s : std_ulogic; xmap : std_ulogic := '0') return std_ulogic is
  begin
    if x01_of(s) = 'X' then return xmap; else return x01_of(s); end if;
  end;

  function to_01(s : std_ulogic_vector; xmap : std_ulogic := '0') return std_ulogic_vector is
  begin
    return digits_or(s, xmap);
  end;

  function to_01(s : bit; xmap : std_ulogic := '0') return std_ulogic is begin return logic_of(s); end;

  function to_01(s : bit_vector; xmap : std_ulogic := '0') return std_ulogic_vector is
  begin
    return descending(as_logic(s));
  end;

  function to_ostring(value : std_ulogic_vector) return string is
  begin
    return digits_text(value, 3, false);
  end;

  function to_hstring(value : std_ulogic_vector) return string is
  begin
    return digits_text(value, 4, false);
  end;

  procedure read(l : inout line; value : out std_ulogic; good : out boolean) is
  begin
    read_scalar(l, value, good, false);
  end;

  procedure read(l : inout line; value : out std_ulogic) is
    variable good : boolean;
  begin
    read_scalar(l, value, good, true);
  end;

  procedure read(l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_vector(l, value, 1, good, false);
  end;

  procedure read(l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read_vector(l, value, 1, good, true);
  end;

  procedure oread(l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_vector(l, value, 3, good, false);
  end;

  procedure oread(l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read_vector(l, value, 3, good, true);
  end;

  procedure hread(l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_vector(l, value, 4, good, false);
  end;

  procedure hread(l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read_vector(l, value, 4, good, true);
  end;

  procedure write(l : inout line; value : in std_ulogic; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, logic_text((0 => value)), justified, field);
  end;

  procedure write(l : inout line; value : in std_ulogic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, logic_text(value), justified, field);
  end;

  procedure owrite(l : inout line; value : in std_ulogic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end;

  procedure hwrite(l : inout line; value : in std_ulogic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end;
--@end
end package body;
