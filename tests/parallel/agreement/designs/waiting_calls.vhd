-- Processes that wait inside procedures, whose parameters point into frames, constants, the heap and signals.
entity waiting_calls is
end;

architecture test of waiting_calls is
  type table is array (natural range <>) of bit_vector(0 to 3);
  type cell is access integer_vector;
  constant patterns : table(0 to 2) := ("0011", "0101", "1110");

  signal clock : bit;
  signal lanes : table(0 to 3);
  signal sums : integer_vector(0 to 3) := (others => 0);

  procedure show_later(name : string; value : bit_vector) is
  begin
    wait until clock = '1';
    wait until clock = '0';
    report name & " " & to_string(value);
  end;

  procedure count_down(variable total : inout integer; variable log : inout integer_vector; depth : natural) is
  begin
    wait until clock = '1';
    total := total + depth;
    log(depth) := total;
    if depth > 0 then
      count_down(total, log, depth - 1);
    end if;
  end;

  procedure pulse(signal lane : inout bit_vector; value : bit_vector) is
    alias low : bit_vector(1 to 2) is lane(lane'left to lane'left + 1);
  begin
    for i in value'range loop
      lane(i) <= value(i);
      wait until clock = '0';
      report to_string(low) & " " & to_string(lane(i));
    end loop;
  end;
begin
  clock <= not clock after 1 ns when now < 120 ns;

  workers : for lane in lanes'range generate
    process
      variable total : integer := lane;
      variable log : integer_vector(0 to 2) := (others => 0);
      variable word : bit_vector(0 to 3);
      variable boxed : cell := new integer_vector'(0 to 2 => 7);

      procedure step(round : natural) is
        variable doubled : integer := 2 * round;
        procedure inner is
        begin
          wait for 3 ns;
          total := total + doubled;
        end;
      begin
        inner;
        sums(lane) <= total + log(0) + boxed(1);
      end;
    begin
      for round in 0 to 2 loop
        word := not patterns(round);
        show_later("variable", word);
        show_later("constant", patterns(round));
        show_later("signal", lanes((lane + round) mod 4));
        show_later("result", word xor lanes(3 - lane));
        count_down(total, log, 2);
        count_down(total, boxed.all, 1);
        pulse(lanes(lane), word);
        step(round);
      end loop;
      report to_string(total) & " " & to_string(log(1)) & " " & to_string(boxed(0)) & " " & to_string(sums(3 - lane));
      wait;
    end process;
  end generate;
end;
