--@93
use ieee.vcomp_logic.all;
use ieee.vcomp_text.all;
--@end

package body std_logic_textio is
--@93
  -- Reads a word of as many characters as `word` has.
  procedure read_word(l : inout line; word : out string; good : out boolean) is
    variable c : character;
  begin
    while l /= null and l'length > 0 loop
      c := l(l'left);
      exit when c /= ' ' and c /= ht and c /= cr;
      read(l, c);
    end loop;
    read(l, word, good);
  end;

  procedure read_literals(l : inout line; value : out vector; good : out boolean; type_name : string;
                          complains : boolean) is
    variable word : string(1 to value'length);
    variable result : vector(word'range);
    variable ok : boolean;
  begin
    value := result;
    read_word(l, word, ok);
    assert ok or not complains report "READ(" & type_name & ") Error: End of string encountered";
    for i in word'range loop
      exit when not ok;
      decode_logic(word(i), result(i), ok);
      assert ok or not complains
        report "READ(" & type_name & ") Error: Character '" & word(i) &
          "' read, expected STD_ULOGIC literal.";
    end loop;
    if ok then value := result; end if;
    good := ok;
  end;

  function odd_length(digit_bits : positive) return string is
  begin
    return " Error: Trying to read vector with an odd (non multiple of " & integer'image(digit_bits) &
      ") length";
  end;

  procedure read_digits(l : inout line; value : out vector; digit_bits : positive; good : out boolean;
                        reader, expected : string; complains : boolean) is
    variable word : string(1 to value'length / digit_bits);
    variable result : vector(1 to value'length) := (others => '0');
    variable ok : boolean := value'length mod digit_bits = 0;
  begin
    value := result;
    assert ok or not complains report reader & odd_length(digit_bits);
    if ok then
      read_word(l, word, ok);
      assert ok or not complains report reader & " Error: Failed to read the STRING";
    end if;
    for i in word'range loop
      exit when not ok;
      decode_digit(word(i), result((i - 1) * digit_bits + 1 to i * digit_bits), ok);
      ok := ok and not is_x(result(i * digit_bits));
      assert ok or not complains report reader & " Error: Read a '" & word(i) & "', expected " & expected;
    end loop;
    if ok then value := result; end if;
    good := ok;
  end;

  -- An unknown element is written as a zero.
  procedure write_digits(l : inout line; value : vector; digit_bits : positive; writer : string;
                         justified : side; field : width) is
  begin
    if value'length mod digit_bits = 0 then
      write(l, digits_text(as_logic(as_bits(value)), digit_bits, false), justified, field);
    else
      assert false report writer & odd_length(digit_bits);
    end if;
  end;

  procedure read(l : inout line; value : out std_ulogic; good : out boolean) is
    variable elements : vector(0 to 0);
  begin
    read_literals(l, elements, good, "STD_ULOGIC", false);
    value := elements(0);
  end;

  procedure read(l : inout line; value : out std_ulogic) is
    variable elements : vector(0 to 0);
    variable good : boolean;
  begin
    read_literals(l, elements, good, "STD_ULOGIC", true);
    value := elements(0);
  end;

  procedure write(l : inout line; value : in std_ulogic; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, logic_text((0 => value)), justified, field);
  end;

  procedure read(l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_literals(l, value, good, "STD_ULOGIC_VECTOR", false);
  end;

  procedure read(l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read_literals(l, value, good, "STD_ULOGIC_VECTOR", true);
  end;

  procedure write(l : inout line; value : in std_ulogic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, logic_text(value), justified, field);
  end;

  procedure read(l : inout line; value : out std_logic_vector; good : out boolean) is
    variable elements : vector(value'range);
  begin
    read_literals(l, elements, good, "STD_ULOGIC_VECTOR", false);
    value := std_logic_vector(elements);
  end;

  procedure read(l : inout line; value : out std_logic_vector) is
    variable elements : vector(value'range);
    variable good : boolean;
  begin
    read_literals(l, elements, good, "STD_ULOGIC_VECTOR", true);
    value := std_logic_vector(elements);
  end;

  procedure write(l : inout line; value : in std_logic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write(l, logic_text(vector(value)), justified, field);
  end;

  procedure oread(l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, value, 3, good, "OREAD", "an Octal character (0-7).", false);
  end;

  procedure oread(l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read_digits(l, value, 3, good, "OREAD", "an Octal character (0-7).", true);
  end;

  procedure owrite(l : inout line; value : in std_ulogic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write_digits(l, value, 3, "OWRITE", justified, field);
  end;

  procedure oread(l : inout line; value : out std_logic_vector; good : out boolean) is
    variable elements : vector(value'range);
  begin
    read_digits(l, elements, 3, good, "OREAD", "an Octal character (0-7).", false);
    value := std_logic_vector(elements);
  end;

  procedure oread(l : inout line; value : out std_logic_vector) is
    variable elements : vector(value'range);
    variable good : boolean;
  begin
    read_digits(l, elements, 3, good, "OREAD", "an Octal character (0-7).", true);
    value := std_logic_vector(elements);
  end;

  procedure owrite(l : inout line; value : in std_logic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write_digits(l, vector(value), 3, "OWRITE", justified, field);
  end;

  procedure hread(l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, value, 4, good, "HREAD", "a Hex character (0-F).", false);
  end;

  procedure hread(l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read_digits(l, value, 4, good, "HREAD", "a Hex character (0-F).", true);
  end;

  procedure hwrite(l : inout line; value : in std_ulogic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write_digits(l, value, 4, "HWRITE", justified, field);
  end;

  procedure hread(l : inout line; value : out std_logic_vector; good : out boolean) is
    variable elements : vector(value'range);
  begin
    read_digits(l, elements, 4, good, "HREAD", "a Hex character (0-F).", false);
    value := std_logic_vector(elements);
  end;

  procedure hread(l : inout line; value : out std_logic_vector) is
    variable elements : vector(value'range);
    variable good : boolean;
  begin
    read_digits(l, elements, 4, good, "HREAD", "a Hex character (0-F).", true);
    value := std_logic_vector(elements);
  end;

  procedure hwrite(l : inout line; value : in std_logic_vector; justified : in side := right;
      field : in width := 0) is
  begin
    write_digits(l, vector(value), 4, "HWRITE", justified, field);
  end;
--@end
end package body;
