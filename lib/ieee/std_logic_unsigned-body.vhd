use ieee.vcomp_logic.all;
use ieee.vcomp_numeric.all;
use ieee.vcomp_synopsys.all;

package body std_logic_unsigned is
  function indexed_as(model : std_logic_vector; value : vector) return std_logic_vector is
    alias result : vector(model'range) is value;
  begin
    return std_logic_vector(result);
  end;

  function "+"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(combined(add, vector(l), false, vector(r), false));
  end;

  function "+"(l : std_logic_vector; r : integer) return std_logic_vector is
  begin
    return indexed_as(l, combined(add, vector(l), false, r));
  end;

  function "+"(l : integer; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(add, l, vector(r), false));
  end;

  function "+"(l : std_logic_vector; r : std_logic) return std_logic_vector is
  begin
    return indexed_as(l, combined(add, vector(l), false, r));
  end;

  function "+"(l : std_logic; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(add, l, vector(r), false));
  end;

  function "-"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(combined(subtract, vector(l), false, vector(r), false));
  end;

  function "-"(l : std_logic_vector; r : integer) return std_logic_vector is
  begin
    return indexed_as(l, combined(subtract, vector(l), false, r));
  end;

  function "-"(l : integer; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(subtract, l, vector(r), false));
  end;

  function "-"(l : std_logic_vector; r : std_logic) return std_logic_vector is
  begin
    return indexed_as(l, combined(subtract, vector(l), false, r));
  end;

  function "-"(l : std_logic; r : std_logic_vector) return std_logic_vector is
  begin
    return indexed_as(r, combined(subtract, l, vector(r), false));
  end;

  function "*"(l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(combined(multiply, vector(l), false, vector(r), false));
  end;

  function "+"(l : std_logic_vector) return std_logic_vector is begin return l; end;

  function "<"(l, r : std_logic_vector) return boolean is
  begin
    return related(lt, vector(l), false, vector(r), false);
  end;

  function "<"(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(lt, vector(l), false, r);
  end;

  function "<"(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(lt, l, vector(r), false);
  end;

  function "<="(l, r : std_logic_vector) return boolean is
  begin
    return related(le, vector(l), false, vector(r), false);
  end;

  function "<="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(le, vector(l), false, r);
  end;

  function "<="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(le, l, vector(r), false);
  end;

  function ">"(l, r : std_logic_vector) return boolean is
  begin
    return related(gt, vector(l), false, vector(r), false);
  end;

  function ">"(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(gt, vector(l), false, r);
  end;

  function ">"(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(gt, l, vector(r), false);
  end;

  function ">="(l, r : std_logic_vector) return boolean is
  begin
    return related(ge, vector(l), false, vector(r), false);
  end;

  function ">="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(ge, vector(l), false, r);
  end;

  function ">="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(ge, l, vector(r), false);
  end;

  function "="(l, r : std_logic_vector) return boolean is
  begin
    return related(eq, vector(l), false, vector(r), false);
  end;

  function "="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(eq, vector(l), false, r);
  end;

  function "="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(eq, l, vector(r), false);
  end;

  function "/="(l, r : std_logic_vector) return boolean is
  begin
    return related(ne, vector(l), false, vector(r), false);
  end;

  function "/="(l : std_logic_vector; r : integer) return boolean is
  begin
    return related(ne, vector(l), false, r);
  end;

  function "/="(l : integer; r : std_logic_vector) return boolean is
  begin
    return related(ne, l, vector(r), false);
  end;

  function shl(arg, count : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(moved(vector(arg), vector(count), true, false));
  end;

  function shr(arg, count : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(moved(vector(arg), vector(count), false, false));
  end;

  function conv_integer(arg : std_logic_vector) return integer is
  begin
    return integer_of(vector(arg), false);
  end;
end package body;
