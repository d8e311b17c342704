package body vcomp_support is
  function native_quotient_length(value, unit : long) return natural;
  procedure native_format_quotient(result : out string; value, unit : long);
  function native_real_length(value : real; digits : natural) return natural;
  procedure native_format_real(result : out string; value : real; digits : natural);

  function quotient_text(value, unit : long) return string is
    variable result : string(1 to native_quotient_length(value, unit));
  begin
    native_format_quotient(result, value, unit);
    return result;
  end;

  function real_text(value : real; digits : natural) return string is
    variable result : string(1 to native_real_length(value, digits));
  begin
    native_format_real(result, value, digits);
    return result;
  end;

  function unit_name(unit : time) return string is
  begin
    if unit = fs then return "fs"; end if;
    if unit = ps then return "ps"; end if;
    if unit = ns then return "ns"; end if;
    if unit = us then return "us"; end if;
    if unit = ms then return "ms"; end if;
    if unit = sec then return "sec"; end if;
    if unit = min then return "min"; end if;
    if unit = hr then return "hr"; end if;
    assert false report "UNIT argument is not a unit name" severity error;
    return "?";
  end;

  function time_text(value, unit : time) return string is
  begin
    if unit <= 0 fs then
      assert false report "UNIT argument is not positive" severity error;
      return time_text(value, ns);
    end if;
    return quotient_text(time'pos(value), time'pos(unit)) & ' ' & unit_name(unit);
  end;

  function image_integer(v : long) return string is
  begin
    return quotient_text(v, 1);
  end;

  function image_real(v : real) return string is
  begin
    return real_text(v, 0);
  end;

  function image_physical(v : long; unit : string) return string is
  begin
    return quotient_text(v, 1) & ' ' & unit;
  end;

  procedure require(holds : boolean; s, expected : string) is
  begin
    assert holds report "'value: """ & s & """ is not " & expected severity failure;
  end;

  function value_integer(s : string) return long is
  begin
    require(native_is_scaled(s, 1, false), s, "an integer");
    return native_parse_scaled(s, 1);
  end;

  function value_real(s : string) return real is
  begin
    require(native_is_real(s), s, "a real number");
    return native_parse_real(s);
  end;

  function value_enumeration(s, names : string) return long is
    constant position : integer := native_find_name(s, names);
  begin
    require(position >= 0, s, "a literal of the enumeration type");
    return long(position);
  end;

  function is_blank(c : character) return boolean is
  begin
    return c = ' ' or (c >= ht and c <= cr) or c = character'val(160);
  end;

  -- The last index up to `last` whose character is blank, or is not; 0 if there is none.
  function last_where(s : string; last : natural; blank : boolean) return natural is
  begin
    for i in last downto 1 loop
      if is_blank(s(i)) = blank then return i; end if;
    end loop;
    return 0;
  end;

  function value_physical(s, names : string; scales : long_vector) return long is
    alias image : string(1 to s'length) is s;
    alias scale_of : long_vector(0 to scales'length - 1) is scales;
    constant gap : natural := last_where(image, last_where(image, image'length, false), true);
    constant unit : integer := native_find_name(image(gap + 1 to image'length), names);
  begin
    require(unit >= 0, s, "a literal with a unit of the physical type");
    if last_where(image, gap, false) = 0 then return scale_of(unit); end if;
    require(native_is_scaled(image(1 to gap), scale_of(unit), true), s, "a value of the physical type");
    return native_parse_scaled(image(1 to gap), scale_of(unit));
  end;
end package body;
