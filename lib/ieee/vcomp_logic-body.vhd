package body vcomp_logic is
  function name_of(kind : gate) return string is
    constant image : string := gate'image(kind);
  begin
    return image(image'left to image'right - 5);
  end;

  procedure refuse_lengths(kind : gate) is
  begin
    assert false
      report "STD_LOGIC_1164.""" & name_of(kind) & """: arguments of overloaded '" & name_of(kind) &
             "' operator are not of the same length"
      severity failure;
  end;

  function gated(kind : gate; l, r : vector) return vector is
    variable result : vector(1 to l'length);
  begin
    if l'length = r'length then native_gate(result, l, r, kind); else refuse_lengths(kind); end if;
    return result;
  end;

  function gated(kind : gate; l : vector; r : std_ulogic) return vector is
    variable result : vector(1 to l'length);
  begin
    native_gate_scalar(result, l, r, kind);
    return result;
  end;

  function mapped(how : mapping; value : vector) return vector is
    variable result : vector(1 to value'length);
  begin
    native_map(result, value, how);
    return result;
  end;

  function descending(value : vector) return vector is
    alias result : vector(value'length - 1 downto 0) is value;
  begin
    return result;
  end;

  function gated_descending(kind : gate; l, r : vector) return vector is
    variable result : vector(l'length - 1 downto 0);
  begin
    if l'length = r'length then native_gate(result, l, r, kind); else refuse_lengths(kind); end if;
    return result;
  end;

  function inverted_descending(value : vector) return vector is
    variable result : vector(value'length - 1 downto 0);
  begin
    native_map(result, value, inverse);
    return result;
  end;

  function digits_or(value : vector; xmap : std_ulogic) return vector is
    variable result : vector(value'length - 1 downto 0);
  begin
    if native_has_unknown(value) then
      result := (others => xmap);
    else
      native_map(result, value, as_x01);
    end if;
    return result;
  end;

  function as_logic(value : bit_vector) return vector is
    variable result : vector(value'range);
  begin
    native_map(result, value, from_bit);
    return result;
  end;

  function as_bits(value : vector) return bit_vector is
    variable result : bit_vector(value'range);
  begin
    native_map(result, value, as_bit_or_0);
    return result;
  end;
end package body;
