entity attributes is
end;

architecture test of attributes is
  type state is (idle, \Odd One\, 'x', done);
  subtype falling is integer range 9 downto 3;
  attribute cost : real;
  signal s : bit_vector(2 to 5);
  attribute cost of s : signal is 1.25;
begin
  process
    variable e : state := \Odd One\;
    variable n : integer := 5;
    variable copy : s'subtype;
  begin
    wait for 1 ns;
    assert state'image(e) = "\Odd One\" and state'image(state'succ(e)) = "'x'" and to_string(state'('x')) = "x";
    assert state'value("  DONE ") = done and state'val(n - 5) = idle and state'pos(e) = 1;
    assert falling'leftof(n) = 6 and falling'rightof(n) = 4 and falling'low = 3 and not falling'ascending;
    assert integer'image(-n) = "-5" and integer'value("16#1F#") = 31 and real'value("1.5e1") = 15.0;
    assert time'image(now) = "1000000 fs" and time'value("2 ns") = 2 * now;
    assert s'cost = 1.25 and copy'left = 2 and s(3 to n)'length = 3;
    n := 0;
    for i in s'reverse_range loop
      n := n * 10 + i;
    end loop;
    assert n = 5432;
    assert to_string(cr) = (1 => cr) and character'image(cr) = "cr";
    report "PASSED";
    wait;
  end process;
end;
