package body standard is
  impure function host_now return time;

  impure function now return delay_length is
  begin
    return host_now;
  end;

--@2008
  function native_printf_length(value : real; format : string) return integer;
  procedure native_format_printf(result : out string; value : real; format : string);
  procedure native_format_bits(result : out string; value : bit_vector; digit_bits : positive; padding : bit);

  function rising_edge(signal s : boolean) return boolean is begin return s'event and s; end;
  function falling_edge(signal s : boolean) return boolean is begin return s'event and not s; end;
  function rising_edge(signal s : bit) return boolean is begin return s'event and s = '1'; end;
  function falling_edge(signal s : bit) return boolean is begin return s'event and s = '0'; end;

  function to_string(value : real; digits : natural) return string is
  begin
    return std.vcomp_support.real_text(value, digits);
  end;

  function to_string(value : real; format : string) return string is
    constant size : integer := native_printf_length(value, format);
    variable result : string(1 to size);
  begin
    assert size >= 0
      report "to_string: """ & format & """ is not a format for one real number" severity failure;
    native_format_printf(result, value, format);
    return result;
  end;

  function to_string(value : time; unit : time) return string is
  begin
    return std.vcomp_support.time_text(value, unit);
  end;

  function digits_of(value : bit_vector; digit_bits : positive) return string is
    variable result : string(1 to (value'length + digit_bits - 1) / digit_bits);
  begin
    native_format_bits(result, value, digit_bits, '0');
    return result;
  end;

  function to_bstring(value : bit_vector) return string is begin return digits_of(value, 1); end;
  function to_ostring(value : bit_vector) return string is begin return digits_of(value, 3); end;
  function to_hstring(value : bit_vector) return string is begin return digits_of(value, 4); end;
--@end
end package body;
