use std.vcomp_support.all;

package body vcomp_synopsys is
  procedure check_known(value : vector) is
  begin
    assert not native_has_unknown(value)
      report "There is an 'U'|'X'|'W'|'Z'|'-' in an arithmetic operand, the result will be 'X'(es)."
      severity warning;
  end;

  function converted(value : vector; is_signed : boolean; size : integer) return vector is
    variable result : vector(size - 1 downto 0);
  begin
    check_known(value);
    native_offset(result, value, is_signed, false, 0);
    return result;
  end;

  function converted(value : integer; size : integer) return vector is
    variable result : vector(size - 1 downto 0);
  begin
    native_from_integer(result, value);
    return result;
  end;

  -- Counts each unknown element as 0, and warns of it.
  function integer_of_unknown(value : vector; is_signed : boolean) return integer is
    alias elements : vector(1 to value'length) is value;
  begin
    for i in 1 + boolean'pos(is_signed) to elements'right loop
      assert not is_x(elements(i))
        report "CONV_INTEGER: There is an 'U'|'X'|'W'|'Z'|'-' in an arithmetic operand, " &
               "and it has been converted to 0."
        severity warning;
    end loop;
    if is_signed then check_known(elements(1 to 1)); end if;
    return integer(native_to_integer(as_logic(as_bits(value)), is_signed));
  end;

  function integer_of(value : vector; is_signed : boolean) return integer is
    constant number : long := native_to_integer(value, is_signed);
  begin
    assert value'length <= 31 + boolean'pos(is_signed)
      report "ARG is too large in CONV_INTEGER" severity failure;
    if number = long'low then return integer_of_unknown(value, is_signed); end if;
    return integer(number);
  end;

  -- An unsigned operand gains a sign bit when the other one is signed.
  function size_of(length : natural; is_signed, other_signed : boolean) return natural is
  begin
    if other_signed and not is_signed then return length + 1; else return length; end if;
  end;

  function result_size(op : operation; l, r : natural) return natural is
  begin
    if op = multiply then return l + r; else return larger(l, r); end if;
  end;

  function combined(op : operation; l : vector; l_signed : boolean; r : vector; r_signed : boolean)
    return vector is
    constant size : natural :=
      result_size(op, size_of(l'length, l_signed, r_signed), size_of(r'length, r_signed, l_signed));
    variable result : vector(size - 1 downto 0);
  begin
    check_known(l);
    check_known(r);
    native_calculate(result, op, l, l_signed, r, r_signed);
    return result;
  end;

  -- An unknown unsigned operand is reported twice: the result passes through a second conversion.
  function displaced(value : vector; is_signed, negate : boolean; amount : long) return vector is
    variable result : vector(value'length - 1 downto 0);
  begin
    check_known(value);
    if not is_signed then check_known(value); end if;
    native_offset(result, value, is_signed, negate, amount);
    return result;
  end;

  function combined(op : operation; l : vector; l_signed : boolean; r : integer) return vector is
  begin
    if op = subtract then return displaced(l, l_signed, false, -long(r)); end if;
    return displaced(l, l_signed, false, long(r));
  end;

  function combined(op : operation; l : integer; r : vector; r_signed : boolean) return vector is
  begin
    return displaced(r, r_signed, op = subtract, long(l));
  end;

  function carried(op : operation; l, r : vector; size : natural; is_signed : boolean) return vector is
    variable result : vector(size - 1 downto 0);
  begin
    check_known(l);
    check_known(r);
    native_calculate(result, op, l, false, r, false);
    if op = subtract and not is_signed then check_known(result); end if;
    return result;
  end;

  function combined(op : operation; l : vector; l_signed : boolean; r : std_ulogic) return vector is
  begin
    return carried(op, l, (0 => r), l'length, l_signed);
  end;

  function combined(op : operation; l : std_ulogic; r : vector; r_signed : boolean) return vector is
  begin
    return carried(op, (0 => l), r, r'length, r_signed);
  end;

  function absolute(value : vector) return vector is
  begin
    if value'length > 0 and to_x01(value(value'left)) = '0' then return value; end if;
    return displaced(value, true, true, 0);
  end;

  function moved(value, count : vector; to_left, keeps_sign : boolean) return vector is
    constant distance : long := native_to_integer(count, false);
    variable result : vector(value'length - 1 downto 0);
  begin
    if distance = long'low then
      check_known(count);
      result := (others => 'X');
    elsif to_left then
      native_shift(result, value, distance, false);
    else
      native_shift(result, value, -distance, keeps_sign);
    end if;
    return result;
  end;

  -- These packages compare an unknown operand element by element as all 'X', so that a known operand at the
  -- end of its range, or a negative one, can still decide "<" and "<=".
  function below_unknown(or_equal : boolean; l, r : vector; is_signed : boolean) return boolean is
  begin
    if is_signed then return l(l'left) = '1' or (or_equal and l'length = 1 and l = r); end if;
    return or_equal and (native_reduce(l, or_gate) = '0' or native_reduce(r, and_gate) = '1');
  end;

  function related_unknown(op : relation; l : vector; l_signed : boolean; r : vector; r_signed : boolean)
    return boolean is
    constant size : natural :=
      larger(size_of(l'length, l_signed, r_signed), size_of(r'length, r_signed, l_signed));
    constant a : vector(size - 1 downto 0) := converted(l, l_signed, size);
    constant b : vector(size - 1 downto 0) := converted(r, r_signed, size);
  begin
    case op is
      when lt | le => return below_unknown(op = le, a, b, l_signed or r_signed);
      when gt | ge => return below_unknown(op = ge, b, a, l_signed or r_signed);
      when eq => return a = b;
      when ne => return a /= b;
    end case;
  end;

  function related(op : relation; l : vector; l_signed : boolean; r : vector; r_signed : boolean)
    return boolean is
    constant order : ordering := native_compare(l, l_signed, r, r_signed);
  begin
    if order = unordered then return related_unknown(op, l, l_signed, r, r_signed); end if;
    return satisfies(op, order);
  end;

  function related(op : relation; l : vector; l_signed : boolean; r : integer) return boolean is
  begin
    return related(op, l, l_signed, converted(r, size_of(l'length, l_signed, true)), true);
  end;

  function related(op : relation; l : integer; r : vector; r_signed : boolean) return boolean is
  begin
    return related(mirrored(op), r, r_signed, l);
  end;
end package body;
