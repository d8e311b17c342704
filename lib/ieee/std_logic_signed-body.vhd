use ieee.vcomp_logic.all;
use ieee.vcomp_numeric.all;
use ieee.vcomp_synopsys.all;

package body std_logic_signed is
  function indexed_as(model : std_logic_vector; value : vector) return std_logic_vector is
    alias result : vector(model'range) is value;
  begin
    return std_logic_vector(result);
  end;

  function "+"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), true, vector(r), true));
  end;

  function "+"(l : std_logic_vector; r : integer) return std_logic_vector is
  begin
    return indexed_as(l, combined(add, vector(l), true, r));
  end;

  function "+"(l : integer; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(add, l, vector(r), true));
  end;

  function "+"(l : std_logic_vector; r : std_logic) return std_logic_vector is
  begin
    return indexed_as(l, combined(add, vector(l), true, r));
  end;

  function "+"(l : std_logic; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(add, l, vector(r), true));
  end;

  function "-"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), true, vector(r), true));
  end;

  function "-"(l : std_logic_vector; r : integer) return std_logic_vector is
  begin
    return indexed_as(l, combined(subtract, vector(l), true, r));
  end;

  function "-"(l : integer; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(subtract, l, vector(r), true));
  end;

  function "-"(l : std_logic_vector; r : std_logic) return std_logic_vector is
  begin
    return indexed_as(l, combined(subtract, vector(l), true, r));
  end;

  function "-"(l : std_logic; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(subtract, l, vector(r), true));
  end;

  function "*"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(combined(multiply, vector(l), true, vector(r), true));
  end;

  function "+"(l : std_logic_vector) return std_logic_vector is begin return l; end;
  function "-"(l : std_logic_vector) return std_logic_vector is begin return 0 - l; end;

  function "abs"(l : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(l, absolute(vector(l)));
  end;

  function "<"(l, r : std_logic_vector) return boolean is
  begin
    return related(lt, vector(l), true, vector(r), true);
  end;

  function "<"(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(lt, vector(l), true, r);
  end;

  function "<"(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(lt, l, vector(r), true);
  end;

  function "<="(l, r : std_logic_vector) return boolean is
  begin
    return related(le, vector(l), true, vector(r), true);
  end;

  function "<="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(le, vector(l), true, r);
  end;

  function "<="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(le, l, vector(r), true);
  end;

  function ">"(l, r : std_logic_vector) return boolean is
  begin
    return related(gt, vector(l), true, vector(r), true);
  end;

  function ">"(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(gt, vector(l), true, r);
  end;

  function ">"(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(gt, l, vector(r), true);
  end;

  function ">="(l, r : std_logic_vector) return boolean is
  begin
    return related(ge, vector(l), true, vector(r), true);
  end;

  function ">="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(ge, vector(l), true, r);
  end;

  function ">="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(ge, l, vector(r), true);
  end;

  function "="(l, r : std_logic_vector) return boolean is
  begin
    return related(eq, vector(l), true, vector(r), true);
  end;

  function "="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(eq, vector(l), true, r);
  end;

  function "="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(eq, l, vector(r), true);
  end;

  function "/="(l, r : std_logic_vector) return boolean is
  begin
    return related(ne, vector(l), true, vector(r), true);
  end;

  function "/="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(ne, vector(l), true, r);
  end;

  function "/="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(ne, l, vector(r), true);
  end;

  function shl(arg, count : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(moved(vector(arg), vector(count), true, true));
  end;

  function shr(arg, count : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(moved(vector(arg), vector(count), false, true));
  end;

  function conv_integer(arg : std_logic_vector) return integer is
  begin
    return integer_of(vector(arg), true);
  end;
end package body;
