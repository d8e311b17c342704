-- The tests on `op`, on signedness and on lengths fold away when a call is specialised, which leaves a
-- native call and its assertion.
package body vcomp_numeric is
  -- What an operation on a null array gives.
  constant no_elements : vector(0 downto 1) := (others => '0');

  function larger(a, b : integer) return integer is
  begin
    if a > b then return a; else return b; end if;
  end;

  function fits(value : integer; size : natural; is_signed : boolean) return boolean is
  begin
    if size = 0 or size >= 32 then
      return true;
    elsif is_signed then
      return value >= -(2 ** (size - 1)) and value < 2 ** (size - 1);
    elsif size = 31 then
      return true;
    else
      return value < 2 ** size;
    end if;
  end;

  function satisfies(op : relation; order : ordering) return boolean is
  begin
    if op = lt then return order = less;
    elsif op = le then return order <= equal;
    elsif op = gt then return order = greater;
    elsif op = ge then return order = equal or order = greater;
    elsif op = eq then return order = equal;
    else return order /= equal;
    end if;
  end;

  function mirrored(op : relation) return relation is
  begin
    if op = lt then return gt;
    elsif op = le then return ge;
    elsif op = gt then return lt;
    elsif op = ge then return le;
    else return op;
    end if;
  end;

  function symbol(op : relation) return string is
  begin
    case op is
      when lt => return "<";
      when le => return "<=";
      when gt => return ">";
      when ge => return ">=";
      when eq => return "=";
      when ne => return "/=";
    end case;
  end;

  function encoded(value : integer; size : natural) return vector is
    variable result : vector(size - 1 downto 0);
  begin
    if size = 0 then return no_elements; end if;
    native_from_integer(result, value);
    return result;
  end;

  function decoded(value : vector; is_signed : boolean; origin : string) return integer is
    constant number : long := native_to_integer(value, is_signed);
  begin
    assert value'length > 0 report origin & ".TO_INTEGER: null detected, returning 0" severity warning;
    if number /= long'low then return integer(number); end if;
    assert false report "NUMERIC_STD.TO_INTEGER: metavalue detected, returning 0" severity warning;
    return 0;
  end;

  function resized(value : vector; size : natural; is_signed : boolean) return vector is
    variable result : vector(size - 1 downto 0);
  begin
    if size = 0 then return no_elements; end if;
    native_resize(result, value, is_signed);
    return result;
  end;

  function shifted(value : vector; count : long; keeps_sign : boolean) return vector is
    variable result : vector(value'length - 1 downto 0);
  begin
    if value'length = 0 then return no_elements; end if;
    native_shift(result, value, count, keeps_sign);
    return result;
  end;

  function rotated(value : vector; count : long) return vector is
    variable result : vector(value'length - 1 downto 0);
  begin
    if value'length = 0 then return no_elements; end if;
    native_rotate(result, value, count);
    return result;
  end;

  function result_size(op : operation; l, r : natural) return natural is
  begin
    if op = multiply then return l + r;
    elsif op = divide then return l;
    elsif op > divide then return r;
    else return larger(l, r);
    end if;
  end;

  function calculated(op : operation; l, r : vector; is_signed : boolean) return vector is
    variable result : vector(result_size(op, l'length, r'length) - 1 downto 0);
  begin
    if l'length = 0 or r'length = 0 then return no_elements; end if;
    native_calculate(result, op, l, is_signed, r, is_signed);
    return result;
  end;

  -- These two wrap to the length of the vector, so its signedness does not matter.
  function calculated(op : operation; l : vector; r : std_ulogic) return vector is
  begin
    return calculated(op, l, vector'(0 => r), false);
  end;

  function calculated(op : operation; l : std_ulogic; r : vector) return vector is
  begin
    return calculated(op, vector'(0 => l), r, false);
  end;

  function offset(value : vector; negate : boolean; amount : long) return vector is
    variable result : vector(value'length - 1 downto 0);
  begin
    if value'length = 0 then return no_elements; end if;
    native_offset(result, value, false, negate, amount);
    return result;
  end;

  function magnitude(value : vector) return vector is
  begin
    if value'length = 0 then return no_elements; end if;
    return offset(value, to_x01(value(value'left)) = '1', 0);
  end;

  function extreme(op : relation; l, r : vector; is_signed : boolean) return vector is
    constant order : ordering := native_compare(l, is_signed, r, is_signed);
    variable result : vector(larger(l'length, r'length) - 1 downto 0);
  begin
    if l'length = 0 or r'length = 0 then return no_elements; end if;
    if order = unordered then
      result := (others => 'X');
    elsif satisfies(op, order) then
      native_offset(result, l, is_signed, false, 0);
    else
      native_offset(result, r, is_signed, false, 0);
    end if;
    return result;
  end;

  function divided(op : operation; l, r : vector; is_signed : boolean; origin : string) return vector is
  begin
    if l'length > 0 and r'length > 0 then
      assert native_compare_integer(r, false, 0) /= equal or native_has_unknown(l)
--@2008
        report origin & ".DIVMOD: DIV, MOD, or REM by zero"
--@end
--@93
        report "DIV, MOD, or REM by zero"
--@end
        severity error;
      -- The standard's body takes the magnitude of such an operand, and then overlooks its sign.
      if op = modulus and is_signed and l(l'left) = 'H' then
        return calculated(op, calculated(subtract, "0", '1' & l, true), r, true);
      end if;
    end if;
    return calculated(op, l, r, is_signed);
  end;

  function truncation(op : operation) return string is
  begin
    if op = divide then return """/"": Quotient Truncated"; end if;
    if op = remainder then return """rem"": Remainder Truncated"; end if;
    return """mod"": Modulus Truncated";
  end;

  function narrowed(op : operation; wide : vector; size : natural; is_signed : boolean; origin : string)
    return vector is
    constant result : vector(size - 1 downto 0) := resized(wide, size, is_signed);
  begin
    assert satisfies(eq, native_compare(wide, is_signed, result, is_signed)) or native_has_unknown(wide)
      report origin & '.' & truncation(op) severity warning;
    return result;
  end;

  function divided(op : operation; l : vector; r : integer; is_signed : boolean;
      origin : string) return vector is
    constant zero : vector(l'length - 1 downto 0) := (others => '0');
  begin
    if l'length = 0 then
      return no_elements;
    elsif fits(r, l'length, is_signed) then
      return divided(op, l, encoded(r, l'length), is_signed, origin);
    elsif op = divide then
      return zero;
    else
      return narrowed(op, divided(op, l, encoded(r, 32), is_signed, origin), l'length, is_signed, origin);
    end if;
  end;

  function size_for(value : integer; at_least : positive; is_signed : boolean) return positive is
    variable size : positive := at_least;
  begin
    while not fits(value, size, is_signed) loop size := size + 1; end loop;
    return size;
  end;

  function divided(op : operation; l : integer; r : vector; is_signed : boolean;
      origin : string) return vector is
  begin
    if r'length = 0 then return no_elements; end if;
    return narrowed(op, divided(op, encoded(l, size_for(l, r'length, is_signed)), r, is_signed, origin),
                    r'length, is_signed, origin);
  end;

  function holds_for_null(op : relation; origin : string) return boolean is
  begin
    assert op = ne
      report origin & ".""" & symbol(op) & """: null argument detected, returning FALSE" severity warning;
    assert op /= ne report origin & ".""/="": null argument detected, returning TRUE" severity warning;
    return op = ne;
  end;

  -- Each message is a literal, so that no comparison carries code that builds a string.
  procedure check_ordered(op : relation; order : ordering) is
  begin
    if op = lt then
      assert order /= unordered
        report "NUMERIC_STD.""<"": metavalue detected, returning FALSE" severity warning;
    elsif op = le then
      assert order /= unordered
        report "NUMERIC_STD.""<="": metavalue detected, returning FALSE" severity warning;
    elsif op = gt then
      assert order /= unordered
        report "NUMERIC_STD."">"": metavalue detected, returning FALSE" severity warning;
    elsif op = ge then
      assert order /= unordered
        report "NUMERIC_STD."">="": metavalue detected, returning FALSE" severity warning;
    elsif op = eq then
      assert order /= unordered
        report "NUMERIC_STD.""="": metavalue detected, returning FALSE" severity warning;
    else
      assert order /= unordered
        report "NUMERIC_STD.""/="": metavalue detected, returning TRUE" severity warning;
    end if;
  end;

  function holds(op : relation; l, r : vector; is_signed : boolean; origin : string) return boolean is
    constant order : ordering := native_compare(l, is_signed, r, is_signed);
  begin
    if l'length = 0 or r'length = 0 then return holds_for_null(op, origin); end if;
    check_ordered(op, order);
    return satisfies(op, order);
  end;

  function holds(op : relation; l : vector; r : integer; is_signed : boolean;
      origin : string) return boolean is
    constant order : ordering := native_compare_integer(l, is_signed, long(r));
  begin
    if l'length = 0 then return holds_for_null(op, origin); end if;
    check_ordered(op, order);
    return satisfies(op, order);
  end;

  function holds(op : relation; l : integer; r : vector; is_signed : boolean;
      origin : string) return boolean is
    constant order : ordering := native_compare_integer(r, is_signed, long(l));
  begin
    if r'length = 0 then return holds_for_null(op, origin); end if;
    check_ordered(op, order);
    return satisfies(mirrored(op), order);
  end;

  function has_dont_care(value : vector) return boolean is
  begin
    for i in value'range loop
      if value(i) = '-' then return true; end if;
    end loop;
    return false;
  end;

  procedure refuse_dont_care(op : relation; l, r : vector) is
  begin
    if has_dont_care(l) or has_dont_care(r) then
      report "NUMERIC_STD.""?" & symbol(op) & """: '-' found in compare string" severity error;
    end if;
  end;

  function matched_order(op : relation; l, r : vector; is_signed : boolean) return std_ulogic is
    constant order : ordering := native_compare(l, is_signed, r, is_signed);
  begin
    if order = unordered then
      refuse_dont_care(op, l, r);
      return 'X';
    end if;
    if satisfies(op, order) then return '1'; else return '0'; end if;
  end;

  -- Unlike "?=" on std_ulogic_vector, an unknown element outweighs a difference.
  constant equality_of : vector(match_flags) := "10XXUUUU";
  constant inequality_of : vector(match_flags) := "01XXUUUU";

  function matched(op : relation; l, r : vector; is_signed : boolean) return std_ulogic is
    constant size : natural := larger(l'length, r'length);
  begin
    if l'length = 0 or r'length = 0 then
      assert false report "NUMERIC_STD.""?" & symbol(op) & """: null detected, returning X" severity warning;
      return 'X';
    elsif op = eq then
      return equality_of(native_match(resized(l, size, is_signed), resized(r, size, is_signed)));
    elsif op = ne then
      return inequality_of(native_match(resized(l, size, is_signed), resized(r, size, is_signed)));
    else
      return matched_order(op, l, r, is_signed);
    end if;
  end;

  function matches(l, r : vector) return boolean is
  begin
    if l'length = 0 or r'length = 0 then
      assert false report "NUMERIC_STD.STD_MATCH: null detected, returning FALSE" severity warning;
      return false;
    elsif l'length /= r'length then
      assert false report "NUMERIC_STD.STD_MATCH: L'LENGTH /= R'LENGTH, returning FALSE" severity warning;
      return false;
    else
      return native_match(l, r) = 0;
    end if;
  end;

  function index_of(value : vector; y : std_ulogic; leftmost : boolean) return integer is
    variable found : integer := -1;
  begin
    for i in value'range loop
      if native_match((0 => value(i)), (0 => y)) = 0 then
        found := i;
        exit when leftmost;
      end if;
    end loop;
    return found;
  end;
end package body;
