package body vcomp_text is
  type letter_table is array (std_ulogic) of character;
  constant letters : letter_table := "UX01ZWLH-";

  procedure native_format_logic(result : out string; value : std_ulogic_vector; digit_bits : positive;
                                padding : std_ulogic);

  function logic_text(value : std_ulogic_vector) return string is
    alias elements : std_ulogic_vector(1 to value'length) is value;
    variable result : string(elements'range);
  begin
    for i in elements'range loop result(i) := letters(elements(i)); end loop;
    return result;
  end;

  function digits_text(value : std_ulogic_vector; digit_bits : positive; is_signed : boolean) return string is
    variable result : string(1 to (value'length + digit_bits - 1) / digit_bits);
    variable padding : std_ulogic := '0';
  begin
    if value'length > 0 and (is_signed or value(value'left) = 'Z') then padding := value(value'left); end if;
    native_format_logic(result, value, digit_bits, padding);
    return result;
  end;

  procedure decode_logic(c : character; value : out std_ulogic; known : out boolean) is
  begin
    value := 'U';
    known := false;
    for candidate in std_ulogic loop
      if letters(candidate) = c then
        value := candidate;
        known := true;
      end if;
    end loop;
  end;

  procedure decode_digit(c : character; value : out std_ulogic_vector; known : out boolean) is
    variable digit : natural := 16;
  begin
    known := true;
    case c is
      when '0' to '9' => digit := character'pos(c) - character'pos('0');
      when 'a' to 'f' => digit := character'pos(c) - character'pos('a') + 10;
      when 'A' to 'F' => digit := character'pos(c) - character'pos('A') + 10;
      when 'X' => value := (value'range => 'X'); return;
      when 'Z' => value := (value'range => 'Z'); return;
      when others => null;
    end case;
    for i in value'reverse_range loop
      value(i) := std_ulogic'val(std_ulogic'pos('0') + digit mod 2);
      digit := digit / 2;
    end loop;
    known := digit = 0;
  end;

  procedure skip_blanks(l : inout line) is
    variable c : character;
  begin
    while l /= null and l'length > 0 loop
      c := l(l'left);
      exit when c /= ' ' and c /= ht and c /= character'val(160);
      read(l, c);
    end loop;
  end;

  procedure complain(complains : boolean; reader, problem : string) is
  begin
    if complains then report "STD_LOGIC_1164." & reader & ' ' & problem severity error; end if;
  end;

  function reader_name(digit_bits : positive) return string is
  begin
    if digit_bits = 1 then return "READ(STD_ULOGIC_VECTOR)"; end if;
    if digit_bits = 3 then return "OREAD"; end if;
    return "HREAD";
  end;

  function bad_digit(c : character; digit_bits : positive) return string is
  begin
    if digit_bits = 1 then return "Error: Character '" & c & "' read, expected STD_ULOGIC literal."; end if;
    if digit_bits = 3 then return "Error: Read a '" & c & "', expected an Octal character (0-7)."; end if;
    return "Error: Read a '" & c & "', expected a Hex character (0-F).";
  end;

  procedure complain(complains : boolean; digit_bits : positive; problem : string) is
  begin
    complain(complains, reader_name(digit_bits), problem);
  end;

  procedure read_scalar(l : inout line; value : out std_ulogic; good : out boolean; complains : boolean) is
    constant reader : string := "READ(STD_ULOGIC)";
    variable c : character;
    variable ok : boolean;
  begin
    value := 'U';
    skip_blanks(l);
    read(l, c, ok);
    if ok then
      decode_logic(c, value, ok);
      if not ok then complain(complains, reader, bad_digit(c, 1)); end if;
    else
      complain(complains, reader, "End of string encountered");
    end if;
    good := ok;
  end;

  -- Reads one digit and the underline before it, if there is one.
  procedure read_digit(l : inout line; digit : out std_ulogic_vector; is_first : boolean; good : out boolean;
                       complains : boolean) is
    variable c : character;
    variable ok : boolean;
  begin
    good := false;
    read(l, c, ok);
    if ok and c = '_' and not is_first then read(l, c, ok); end if;
    if not ok then
      complain(complains, digit'length, "End of string encountered");
    elsif c = '_' and is_first then
      complain(complains, digit'length, "String begins with an ""_""");
    elsif c = '_' then
      complain(complains, digit'length, "Two underscores detected in input string ""__""");
    else
      if digit'length = 1 then
        decode_logic(c, digit(digit'left), ok);
      else
        decode_digit(c, digit, ok);
      end if;
      if not ok then complain(complains, digit'length, bad_digit(c, digit'length)); end if;
      good := ok;
    end if;
  end;

  procedure read_vector(l : inout line; value : out std_ulogic_vector; digit_bits : positive;
                        good : out boolean; complains : boolean) is
    constant count : natural := (value'length + digit_bits - 1) / digit_bits;
    variable result : std_ulogic_vector(count * digit_bits - 1 downto 0);
    variable ok : boolean;
  begin
    value := (value'range => 'U');
    good := false;
    skip_blanks(l);
    for i in count - 1 downto 0 loop
      read_digit(l, result((i + 1) * digit_bits - 1 downto i * digit_bits), i = count - 1, ok, complains);
      if not ok then return; end if;
    end loop;
    for i in value'length to result'left loop
      if result(i) = '1' then
        complain(complains, digit_bits, "Vector truncated");
        return;
      end if;
    end loop;
    value := result(value'length - 1 downto 0);
    good := true;
  end;

  function is_sign_extension(padded : std_ulogic_vector; size : natural) return boolean is
    alias elements : std_ulogic_vector(padded'length - 1 downto 0) is padded;
  begin
    for i in size to elements'left loop
      if elements(i) /= elements(size - 1) then return false; end if;
    end loop;
    return true;
  end;
end package body;
