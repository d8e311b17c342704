-- set: -gsource=second.txt
-- set: -gsource=second.txt -gtarget=other.log -glate=first.txt
-- set: -grom=second.txt
-- fail: -grom=missing.txt => missing.txt
-- fail: -gsource=missing.txt => missing.txt
use std.textio.all;

entity files is
  generic (source, rom : string := "first.txt"; late : string := "second.txt"; target : string := "out.log");
end entity;

architecture test of files is
  impure function first_number(name : string) return integer is
    file input     : text open read_mode is name;
    variable row   : line;
    variable value : integer;
  begin
    readline(input, row);
    read(row, value);
    return value;
  end function;

  constant stored : integer := first_number(rom);
  file input      : text open read_mode is source;
  file log        : text open write_mode is target & ".copy";
begin
  process
    constant path : string := "./" & target;
    file own      : text open write_mode is path;
    variable row  : line;
  begin
    while not endfile(input) loop
      readline(input, row);
      writeline(log, row);
    end loop;
    write(row, stored + first_number(late));
    writeline(own, row);
    wait;
  end process;
end architecture;
