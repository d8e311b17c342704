use ieee.vcomp_logic.all;
use ieee.vcomp_numeric.all;
use ieee.vcomp_synopsys.all;

package body std_logic_arith is
  function "+"(l, r : unsigned) return unsigned is
  begin
    return unsigned(combined(add, vector(l), false, vector(r), false));
  end;

  function "+"(l, r : signed) return signed is
  begin
    return signed(combined(add, vector(l), true, vector(r), true));
  end;

  function "+"(l : unsigned; r : signed) return signed is
  begin
    return signed(combined(add, vector(l), false, vector(r), true));
  end;

  function "+"(l : signed; r : unsigned) return signed is
  begin
    return signed(combined(add, vector(l), true, vector(r), false));
  end;

  function "+"(l : unsigned; r : integer) return unsigned is
  begin
    return unsigned(combined(add, vector(l), false, r));
  end;

  function "+"(l : integer; r : unsigned) return unsigned is
  begin
    return unsigned(combined(add, l, vector(r), false));
  end;

  function "+"(l : signed; r : integer) return signed is
  begin
    return signed(combined(add, vector(l), true, r));
  end;

  function "+"(l : integer; r : signed) return signed is
  begin
    return signed(combined(add, l, vector(r), true));
  end;

  function "+"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(combined(add, vector(l), false, r));
  end;

  function "+"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(combined(add, l, vector(r), false));
  end;

  function "+"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(combined(add, vector(l), true, r));
  end;

  function "+"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(combined(add, l, vector(r), true));
  end;

  function "+"(l, r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), false, vector(r), false));
  end;

  function "+"(l, r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), true, vector(r), true));
  end;

  function "+"(l : unsigned; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), false, vector(r), true));
  end;

  function "+"(l : signed; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), true, vector(r), false));
  end;

  function "+"(l : unsigned; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), false, r));
  end;

  function "+"(l : integer; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, l, vector(r), false));
  end;

  function "+"(l : signed; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), true, r));
  end;

  function "+"(l : integer; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, l, vector(r), true));
  end;

  function "+"(l : unsigned; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), false, r));
  end;

  function "+"(l : std_ulogic; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, l, vector(r), false));
  end;

  function "+"(l : signed; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), true, r));
  end;

  function "+"(l : std_ulogic; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, l, vector(r), true));
  end;

  function "-"(l, r : unsigned) return unsigned is
  begin
    return unsigned(combined(subtract, vector(l), false, vector(r), false));
  end;

  function "-"(l, r : signed) return signed is
  begin
    return signed(combined(subtract, vector(l), true, vector(r), true));
  end;

  function "-"(l : unsigned; r : signed) return signed is
  begin
    return signed(combined(subtract, vector(l), false, vector(r), true));
  end;

  function "-"(l : signed; r : unsigned) return signed is
  begin
    return signed(combined(subtract, vector(l), true, vector(r), false));
  end;

  function "-"(l : unsigned; r : integer) return unsigned is
  begin
    return unsigned(combined(subtract, vector(l), false, r));
  end;

  function "-"(l : integer; r : unsigned) return unsigned is
  begin
    return unsigned(combined(subtract, l, vector(r), false));
  end;

  function "-"(l : signed; r : integer) return signed is
  begin
    return signed(combined(subtract, vector(l), true, r));
  end;

  function "-"(l : integer; r : signed) return signed is
  begin
    return signed(combined(subtract, l, vector(r), true));
  end;

  function "-"(l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(combined(subtract, vector(l), false, r));
  end;

  function "-"(l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(combined(subtract, l, vector(r), false));
  end;

  function "-"(l : signed; r : std_ulogic) return signed is
  begin
    return signed(combined(subtract, vector(l), true, r));
  end;

  function "-"(l : std_ulogic; r : signed) return signed is
  begin
    return signed(combined(subtract, l, vector(r), true));
  end;

  function "-"(l, r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), false, vector(r), false));
  end;

  function "-"(l, r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), true, vector(r), true));
  end;

  function "-"(l : unsigned; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), false, vector(r), true));
  end;

  function "-"(l : signed; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), true, vector(r), false));
  end;

  function "-"(l : unsigned; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), false, r));
  end;

  function "-"(l : integer; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, l, vector(r), false));
  end;

  function "-"(l : signed; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), true, r));
  end;

  function "-"(l : integer; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, l, vector(r), true));
  end;

  function "-"(l : unsigned; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), false, r));
  end;

  function "-"(l : std_ulogic; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, l, vector(r), false));
  end;

  function "-"(l : signed; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), true, r));
  end;

  function "-"(l : std_ulogic; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, l, vector(r), true));
  end;

  function "*"(l, r : unsigned) return unsigned is
  begin
    return unsigned(combined(multiply, vector(l), false, vector(r), false));
  end;

  function "*"(l, r : signed) return signed is
  begin
    return signed(combined(multiply, vector(l), true, vector(r), true));
  end;

  function "*"(l : unsigned; r : signed) return signed is
  begin
    return signed(combined(multiply, vector(l), false, vector(r), true));
  end;

  function "*"(l : signed; r : unsigned) return signed is
  begin
    return signed(combined(multiply, vector(l), true, vector(r), false));
  end;

  function "*"(l, r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(multiply, vector(l), false, vector(r), false));
  end;

  function "*"(l, r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(multiply, vector(l), true, vector(r), true));
  end;

  function "*"(l : unsigned; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(multiply, vector(l), false, vector(r), true));
  end;

  function "*"(l : signed; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(combined(multiply, vector(l), true, vector(r), false));
  end;

  function "+"(l : unsigned) return unsigned is begin return l; end;
  function "+"(l : unsigned) return std_logic_vector is begin return std_logic_vector(l); end;
  function "+"(l : signed) return signed is begin return l; end;
  function "+"(l : signed) return std_logic_vector is begin return std_logic_vector(l); end;
  function "-"(l : signed) return signed is begin return signed(combined(subtract, 0, vector(l), true)); end;

  function "-"(l : signed) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, 0, vector(l), true));
  end;

  function "abs"(l : signed) return signed is begin return signed(absolute(vector(l))); end;

  function "abs"(l : signed) return std_logic_vector is
  begin
    return std_logic_vector(absolute(vector(l)));
  end;

  function "<"(l, r : unsigned) return boolean is
  begin
    return related(lt, vector(l), false, vector(r), false);
  end;

  function "<"(l, r : signed) return boolean is
  begin
    return related(lt, vector(l), true, vector(r), true);
  end;

  function "<"(l : unsigned; r : signed) return boolean is
  begin
    return related(lt, vector(l), false, vector(r), true);
  end;

  function "<"(l : signed; r : unsigned) return boolean is
  begin
    return related(lt, vector(l), true, vector(r), false);
  end;

  function "<"(l : unsigned; r : integer) return boolean is
  begin
    return related(lt, vector(l), false, r);
  end;

  function "<"(l : integer; r : unsigned) return boolean is
  begin
    return related(lt, l, vector(r), false);
  end;

  function "<"(l : signed; r : integer) return boolean is begin return related(lt, vector(l), true, r); end;
  function "<"(l : integer; r : signed) return boolean is begin return related(lt, l, vector(r), true); end;

  function "<="(l, r : unsigned) return boolean is
  begin
    return related(le, vector(l), false, vector(r), false);
  end;

  function "<="(l, r : signed) return boolean is
  begin
    return related(le, vector(l), true, vector(r), true);
  end;

  function "<="(l : unsigned; r : signed) return boolean is
  begin
    return related(le, vector(l), false, vector(r), true);
  end;

  function "<="(l : signed; r : unsigned) return boolean is
  begin
    return related(le, vector(l), true, vector(r), false);
  end;

  function "<="(l : unsigned; r : integer) return boolean is
  begin
    return related(le, vector(l), false, r);
  end;

  function "<="(l : integer; r : unsigned) return boolean is
  begin
    return related(le, l, vector(r), false);
  end;

  function "<="(l : signed; r : integer) return boolean is begin return related(le, vector(l), true, r); end;
  function "<="(l : integer; r : signed) return boolean is begin return related(le, l, vector(r), true); end;

  function ">"(l, r : unsigned) return boolean is
  begin
    return related(gt, vector(l), false, vector(r), false);
  end;

  function ">"(l, r : signed) return boolean is
  begin
    return related(gt, vector(l), true, vector(r), true);
  end;

  function ">"(l : unsigned; r : signed) return boolean is
  begin
    return related(gt, vector(l), false, vector(r), true);
  end;

  function ">"(l : signed; r : unsigned) return boolean is
  begin
    return related(gt, vector(l), true, vector(r), false);
  end;

  function ">"(l : unsigned; r : integer) return boolean is
  begin
    return related(gt, vector(l), false, r);
  end;

  function ">"(l : integer; r : unsigned) return boolean is
  begin
    return related(gt, l, vector(r), false);
  end;

  function ">"(l : signed; r : integer) return boolean is begin return related(gt, vector(l), true, r); end;
  function ">"(l : integer; r : signed) return boolean is begin return related(gt, l, vector(r), true); end;

  function ">="(l, r : unsigned) return boolean is
  begin
    return related(ge, vector(l), false, vector(r), false);
  end;

  function ">="(l, r : signed) return boolean is
  begin
    return related(ge, vector(l), true, vector(r), true);
  end;

  function ">="(l : unsigned; r : signed) return boolean is
  begin
    return related(ge, vector(l), false, vector(r), true);
  end;

  function ">="(l : signed; r : unsigned) return boolean is
  begin
    return related(ge, vector(l), true, vector(r), false);
  end;

  function ">="(l : unsigned; r : integer) return boolean is
  begin
    return related(ge, vector(l), false, r);
  end;

  function ">="(l : integer; r : unsigned) return boolean is
  begin
    return related(ge, l, vector(r), false);
  end;

  function ">="(l : signed; r : integer) return boolean is begin return related(ge, vector(l), true, r); end;
  function ">="(l : integer; r : signed) return boolean is begin return related(ge, l, vector(r), true); end;

  function "="(l, r : unsigned) return boolean is
  begin
    return related(eq, vector(l), false, vector(r), false);
  end;

  function "="(l, r : signed) return boolean is
  begin
    return related(eq, vector(l), true, vector(r), true);
  end;

  function "="(l : unsigned; r : signed) return boolean is
  begin
    return related(eq, vector(l), false, vector(r), true);
  end;

  function "="(l : signed; r : unsigned) return boolean is
  begin
    return related(eq, vector(l), true, vector(r), false);
  end;

  function "="(l : unsigned; r : integer) return boolean is
  begin
    return related(eq, vector(l), false, r);
  end;

  function "="(l : integer; r : unsigned) return boolean is
  begin
    return related(eq, l, vector(r), false);
  end;

  function "="(l : signed; r : integer) return boolean is begin return related(eq, vector(l), true, r); end;
  function "="(l : integer; r : signed) return boolean is begin return related(eq, l, vector(r), true); end;

  function "/="(l, r : unsigned) return boolean is
  begin
    return related(ne, vector(l), false, vector(r), false);
  end;

  function "/="(l, r : signed) return boolean is
  begin
    return related(ne, vector(l), true, vector(r), true);
  end;

  function "/="(l : unsigned; r : signed) return boolean is
  begin
    return related(ne, vector(l), false, vector(r), true);
  end;

  function "/="(l : signed; r : unsigned) return boolean is
  begin
    return related(ne, vector(l), true, vector(r), false);
  end;

  function "/="(l : unsigned; r : integer) return boolean is
  begin
    return related(ne, vector(l), false, r);
  end;

  function "/="(l : integer; r : unsigned) return boolean is
  begin
    return related(ne, l, vector(r), false);
  end;

  function "/="(l : signed; r : integer) return boolean is begin return related(ne, vector(l), true, r); end;
  function "/="(l : integer; r : signed) return boolean is begin return related(ne, l, vector(r), true); end;

  function shl(arg : unsigned; count : unsigned) return unsigned is
  begin
    return unsigned(moved(vector(arg), vector(count), true, false));
  end;

  function shl(arg : signed; count : unsigned) return signed is
  begin
    return signed(moved(vector(arg), vector(count), true, true));
  end;

  function shr(arg : unsigned; count : unsigned) return unsigned is
  begin
    return unsigned(moved(vector(arg), vector(count), false, false));
  end;

  function shr(arg : signed; count : unsigned) return signed is
  begin
    return signed(moved(vector(arg), vector(count), false, true));
  end;

  function conv_integer(arg : integer) return integer is begin return arg; end;
  function conv_integer(arg : unsigned) return integer is begin return integer_of(vector(arg), false); end;
  function conv_integer(arg : signed) return integer is begin return integer_of(vector(arg), true); end;
  function conv_integer(arg : std_ulogic) return small_int is begin return integer_of((0 => arg), false); end;

  function conv_unsigned(arg : integer; size : integer) return unsigned is
  begin
    return unsigned(converted(arg, size));
  end;

  function conv_unsigned(arg : unsigned; size : integer) return unsigned is
  begin
    return unsigned(converted(vector(arg), false, size));
  end;

  function conv_unsigned(arg : signed; size : integer) return unsigned is
  begin
    return unsigned(converted(vector(arg), true, size));
  end;

  function conv_unsigned(arg : std_ulogic; size : integer) return unsigned is
  begin
    return unsigned(converted((0 => arg), false, size));
  end;

  function conv_signed(arg : integer; size : integer) return signed is
  begin
    return signed(converted(arg, size));
  end;

  function conv_signed(arg : unsigned; size : integer) return signed is
  begin
    return signed(converted(vector(arg), false, size));
  end;

  function conv_signed(arg : signed; size : integer) return signed is
  begin
    return signed(converted(vector(arg), true, size));
  end;

  function conv_signed(arg : std_ulogic; size : integer) return signed is
  begin
    return signed(converted((0 => arg), false, size));
  end;

  function conv_std_logic_vector(arg : integer; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(converted(arg, size));
  end;

  function conv_std_logic_vector(arg : unsigned; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(converted(vector(arg), false, size));
  end;

  function conv_std_logic_vector(arg : signed; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(converted(vector(arg), true, size));
  end;

  function conv_std_logic_vector(arg : std_ulogic; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(converted((0 => arg), false, size));
  end;

  function ext(arg : std_logic_vector; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(converted(vector(arg), false, size));
  end;

  function sxt(arg : std_logic_vector; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(converted(vector(arg), true, size));
  end;
end package body;
