-- Keeps state in every place that a checkpoint must hold.
use std.textio.all;

entity stateful is
  generic (rounds : natural := 40);
end;

architecture test of stateful is
  type node;
  type link is access node;
  type node is record
    value : integer;
    rest : link;
  end record;
  type stack is protected
    procedure push(value : integer);
    impure function total return integer;
  end protected;
  type stack is protected body
    variable top : link;
    procedure push(value : integer) is
    begin
      top := new node'(value, top);
    end;
    impure function total return integer is
      variable at : link := top;
      variable sum : integer := 0;
    begin
      while at /= null loop
        sum := sum + at.value;
        at := at.rest;
      end loop;
      return sum;
    end;
  end protected body;

  shared variable seen : stack;
  signal clock, inverted : bit;
  signal count, late : integer := 0;
  signal word : bit_vector(0 to 3);

  procedure pause(cycles : natural) is
    procedure one_cycle is
    begin
      wait until clock = '1';
      wait for 1 ns;
    end;
  begin
    for i in 1 to cycles loop
      one_cycle;
    end loop;
  end;
begin
  clock <= not clock after 5 ns when now < rounds * 30 ns;
  inverted <= not clock after 2 ns;
  late <= transport count after 47 ns;
  word <= word(1 to 3) & not word(0) when rising_edge(inverted);

  process
    file numbers : text open read_mode is "numbers.txt";
    file log : text open write_mode is "log.txt";
    variable row : line;
    variable number : integer;
  begin
    for i in 1 to rounds loop
      readline(numbers, row);
      read(row, number);
      pause(1 + number mod 3);
      seen.push(number);
      count <= count + number;
      write(row, seen.total);
      writeline(log, row);
    end loop;
    wait;
  end process;

  process (late)
  begin
    report to_string(late) & " " & to_string(seen.total) & " " & to_string(word'last_value) & " " &
      to_string(count'last_event) & " " & to_string(inverted'stable(4 ns));
  end process;
end;
