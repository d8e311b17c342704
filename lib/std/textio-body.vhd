use std.vcomp_support.all;

package body textio is
  impure function host_line_length(file f : text) return natural;
  procedure host_line_take(file f : text; s : out string);
  procedure host_write_text(file f : text; s : string);
  procedure native_format_bits(result : out string; value : bit_vector; digit_bits : positive; padding : bit);

  procedure readline(file f : text; l : inout line) is
  begin
    assert not endfile(f) report "eof in std.textio.readline" severity failure;
    deallocate(l);
    l := new string(1 to host_line_length(f));
    host_line_take(f, l.all);
  end;

  procedure put_line(file f : text; l : inout line) is
  begin
    if l /= null then host_write_text(f, l.all); end if;
    host_write_text(f, (1 => lf));
  end;

  procedure writeline(file f : text; l : inout line) is
  begin
    put_line(f, l);
    deallocate(l);
    l := new string(1 to 0);
  end;

  -- Drops the first `count` characters. What is left is indexed from 1.
  procedure consume(l : inout line; count : natural) is
    variable old : line := l;
  begin
    l := new string(1 to old'length - count);
    if count = 0 then
      l.all := old.all;
    elsif count < old'length then
      l.all := old(count + 1 to old'length);
    end if;
    deallocate(old);
  end;

  -- Every read starts with this, so that it has a string that is indexed from 1.
  procedure normalise(l : inout line) is
  begin
    if l = null then
      l := new string(1 to 0);
    elsif l'left /= 1 or not l'ascending then
      consume(l, 0);
    end if;
  end;

  -- The scanning functions take an index, and return the one after what they have accepted.

  function char_at(s : string; index : positive) return character is
  begin
    if index > s'length then return nul; end if;
    return s(index);
  end;

  function is_blank(c : character) return boolean is
  begin
    return c = ' ' or c = ht or c = character'val(160);
  end;

  function after_blanks(s : string; start : positive) return positive is
    variable index : positive := start;
  begin
    while is_blank(char_at(s, index)) loop index := index + 1; end loop;
    return index;
  end;

  function after_sign(s : string; start : positive) return positive is
  begin
    if char_at(s, start) = '+' or char_at(s, start) = '-' then return start + 1; end if;
    return start;
  end;

  function after_digits(s : string; start : positive) return positive is
    variable index : positive := start;
  begin
    while char_at(s, index) >= '0' and char_at(s, index) <= '9' loop index := index + 1; end loop;
    return index;
  end;

  -- Accepts too much, such as "-.e"; parsing then refuses it.
  function after_decimal(s : string; start : positive) return positive is
    variable index : positive := after_digits(s, after_sign(s, start));
  begin
    if char_at(s, index) = '.' then index := after_digits(s, index + 1); end if;
    if char_at(s, index) = 'e' or char_at(s, index) = 'E' then
      index := after_digits(s, after_sign(s, index + 1));
    end if;
    return index;
  end;

  -- Finds which of `names` stands at `start`; `position` is -1 if none does.
  procedure scan_name(s : string; start : positive; names : string; longest : positive;
                      position : out integer; last : out natural) is
    variable found : integer := -1;
  begin
    for index in start to start + longest - 1 loop
      exit when index > s'length or found >= 0;
      found := native_find_name(s(start to index), names);
      last := index;
    end loop;
    position := found;
  end;

  procedure read(l : inout line; value : out bit_vector; good : out boolean) is
    variable result : bit_vector(0 to value'length - 1);
    variable first : positive;
    variable c : character;
  begin
    good := value'length = 0;
    if value'length = 0 then return; end if;
    normalise(l);
    first := after_blanks(l.all, 1);
    for i in result'range loop
      c := char_at(l.all, first + i);
      if c /= '0' and c /= '1' then return; end if;
      if c = '1' then result(i) := '1'; end if;
    end loop;
    value := result;
    good := true;
    consume(l, first + result'right);
  end;

  procedure read(l : inout line; value : out bit; good : out boolean) is
    variable result : bit_vector(0 to 0);
  begin
    read(l, result, good);
    value := result(0);
  end;

  procedure read(l : inout line; value : out boolean; good : out boolean) is
    variable position : integer;
    variable last : natural;
  begin
    normalise(l);
    scan_name(l.all, after_blanks(l.all, 1), "false" & lf & "true" & lf, 5, position, last);
    good := position >= 0;
    if position < 0 then return; end if;
    value := position = 1;
    consume(l, last);
  end;

  procedure read(l : inout line; value : out character; good : out boolean) is
  begin
    normalise(l);
    good := l'length > 0;
    if l'length = 0 then return; end if;
    value := l(1);
    consume(l, 1);
  end;

  procedure read(l : inout line; value : out integer; good : out boolean) is
    variable last : natural;
    variable number : long;
  begin
    good := false;
    normalise(l);
    last := after_digits(l.all, after_sign(l.all, after_blanks(l.all, 1))) - 1;
    if not native_is_scaled(l(1 to last), 1, false) then return; end if;
    number := native_parse_scaled(l(1 to last), 1);
    if number < long(integer'low) or number > long(integer'high) then return; end if;
    value := integer(number);
    good := true;
    consume(l, last);
  end;

  procedure read(l : inout line; value : out real; good : out boolean) is
    variable first : positive;
    variable last : natural;
  begin
    good := false;
    normalise(l);
    first := after_blanks(l.all, 1);
    if char_at(l.all, after_digits(l.all, after_sign(l.all, first))) /= '.' then return; end if;
    last := after_decimal(l.all, first) - 1;
    if not native_is_real(l(first to last)) then return; end if;
    value := native_parse_real(l(first to last));
    good := true;
    consume(l, last);
  end;

  procedure read(l : inout line; value : out string; good : out boolean) is
  begin
    normalise(l);
    good := l'length >= value'length;
    if l'length < value'length then return; end if;
    value := l(1 to value'length);
    consume(l, value'length);
  end;

  procedure read(l : inout line; value : out time; good : out boolean) is
    type time_table is array (0 to 7) of time;
    constant scales : time_table := (fs, ps, ns, us, ms, sec, min, hr);
    constant names : string := "fs" & lf & "ps" & lf & "ns" & lf & "us" & lf & "ms" & lf & "sec" & lf &
                               "min" & lf & "hr" & lf;
    variable gap : positive;
    variable position : integer;
    variable last : natural;
  begin
    good := false;
    normalise(l);
    gap := after_decimal(l.all, after_blanks(l.all, 1));
    if not is_blank(char_at(l.all, gap)) then return; end if;
    scan_name(l.all, after_blanks(l.all, gap), names, 3, position, last);
    if position < 0 or not native_is_scaled(l(1 to gap), time'pos(scales(position)), true) then
      return;
    end if;
    value := time'val(native_parse_scaled(l(1 to gap), time'pos(scales(position))));
    good := true;
    consume(l, last);
  end;

  procedure read(l : inout line; value : out bit) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "bit read failure" severity failure;
  end;

  procedure read(l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "bit_vector read failure" severity failure;
  end;

  procedure read(l : inout line; value : out boolean) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "boolean read failure" severity failure;
  end;

  procedure read(l : inout line; value : out character) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "character read failure" severity failure;
  end;

  procedure read(l : inout line; value : out integer) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "integer read failure" severity failure;
  end;

  procedure read(l : inout line; value : out real) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "real read failure" severity failure;
  end;

  procedure read(l : inout line; value : out string) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "string read failure" severity failure;
  end;

  procedure read(l : inout line; value : out time) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "time read failure" severity failure;
  end;

  procedure write(l : inout line; value : in string; justified : in side := right; field : in width := 0) is
    variable old : line := l;
    variable kept, padding : natural := 0;
  begin
    if old /= null then kept := old'length; end if;
    if field > value'length then padding := field - value'length; end if;
    l := new string(1 to kept + padding + value'length);
    if kept > 0 then l(1 to kept) := old.all; end if;
    if padding > 0 then l(kept + 1 to l'length) := (others => ' '); end if;
    if justified = right then kept := kept + padding; end if;
    l(kept + 1 to kept + value'length) := value;
    -- Only now: `value` may be a part of the old line.
    deallocate(old);
  end;

  function binary_text(value : bit_vector) return string is
    variable result : string(1 to value'length);
  begin
    native_format_bits(result, value, 1, '0');
    return result;
  end;

  function boolean_text(value : boolean) return string is
  begin
    if value then return "TRUE"; end if;
    return "FALSE";
  end;

  procedure write(l : inout line; value : in bit; justified : in side := right; field : in width := 0) is
  begin
    write(l, binary_text((0 => value)), justified, field);
  end;

  procedure write(l : inout line; value : in bit_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, binary_text(value), justified, field);
  end;

  procedure write(l : inout line; value : in boolean; justified : in side := right; field : in width := 0) is
  begin
    write(l, boolean_text(value), justified, field);
  end;

  procedure write(l : inout line; value : in character; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, string'(1 => value), justified, field);
  end;

  procedure write(l : inout line; value : in integer; justified : in side := right; field : in width := 0) is
  begin
    write(l, image_integer(long(value)), justified, field);
  end;

  procedure write(l : inout line; value : in real; justified : in side := right; field : in width := 0;
                  digits : in natural := 0) is
  begin
    write(l, real_text(value, digits), justified, field);
  end;

  procedure write(l : inout line; value : in time; justified : in side := right; field : in width := 0;
                  unit : in time := ns) is
  begin
    write(l, time_text(value, unit), justified, field);
  end;

--@2008
  function justify(value : string; justified : side := right; field : width := 0) return string is
    constant padding : string(1 to field - value'length) := (others => ' ');
  begin
    if padding'length = 0 then return value; end if;
    if justified = right then return padding & value; end if;
    return value & padding;
  end;

  procedure tee(file f : text; l : inout line) is
  begin
    put_line(f, l);
    writeline(output, l);
  end;

  procedure sread(l : inout line; value : out string; strlen : out natural) is
    alias result : string(1 to value'length) is value;
    variable first : positive;
    variable count : natural := 0;
  begin
    normalise(l);
    first := after_blanks(l.all, 1);
    while count < result'length and first + count <= l'length and not is_blank(l(first + count)) loop
      count := count + 1;
    end loop;
    result(1 to count) := l(first to first + count - 1);
    strlen := count;
    consume(l, first + count - 1);
  end;

  -- 16 for a character that is no digit.
  function digit_value(c : character) return natural is
  begin
    case c is
      when '0' to '9' => return character'pos(c) - character'pos('0');
      when 'a' to 'f' => return character'pos(c) - character'pos('a') + 10;
      when 'A' to 'F' => return character'pos(c) - character'pos('A') + 10;
      when others => return 16;
    end case;
  end;

  procedure read_digits(l : inout line; value : out bit_vector; digit_bits : positive; good : out boolean) is
    constant count : natural := (value'length + digit_bits - 1) / digit_bits;
    variable result : bit_vector(count * digit_bits - 1 downto 0);
    variable index : positive;
    variable digit : natural;
  begin
    good := count = 0;
    if count = 0 then return; end if;
    normalise(l);
    index := after_blanks(l.all, 1);
    for i in count - 1 downto 0 loop
      if i < count - 1 and char_at(l.all, index) = '_' then index := index + 1; end if;
      digit := digit_value(char_at(l.all, index));
      if digit >= 2 ** digit_bits then return; end if;
      for b in 0 to digit_bits - 1 loop
        result(i * digit_bits + b) := bit'val(digit / 2 ** b mod 2);
      end loop;
      index := index + 1;
    end loop;
    for i in value'length to result'left loop
      if result(i) = '1' then return; end if;
    end loop;
    value := result(value'length - 1 downto 0);
    good := true;
    consume(l, index - 1);
  end;

  procedure oread(l : inout line; value : out bit_vector; good : out boolean) is
  begin
    read_digits(l, value, 3, good);
  end;

  procedure hread(l : inout line; value : out bit_vector; good : out boolean) is
  begin
    read_digits(l, value, 4, good);
  end;

  procedure oread(l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    oread(l, value, good);
    assert good report "octal bit_vector read failure" severity failure;
  end;

  procedure hread(l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    hread(l, value, good);
    assert good report "hexa bit_vector read failure" severity failure;
  end;

  procedure owrite(l : inout line; value : in bit_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end;

  procedure hwrite(l : inout line; value : in bit_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end;
--@end
end package body;
