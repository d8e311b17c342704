-- 'image, 'value and to_string of the predefined scalar types.
entity lib_scalar_text is
end;

architecture test of lib_scalar_text is
  type state is (idle, 'a', 'A', \Run\);
begin
  process
    variable third : real := 1.0 / 3.0;
    variable delay : time := -1500 ps;
    variable padded : string(1 to 12) := "  16#fF#e1  ";
    variable bits : bit_vector(1 to 5) := "10011";
  begin
    assert integer'image(integer'low) = "-2147483648" and time'image(delay) = "-1500000 fs";
    assert real'image(third) = "3.333333333333333e-1" and real'value(real'image(third)) = third;
    assert to_string(third, 2) = "0.33" and to_string(third, "%6.1f%%") = "   0.3%";
    assert to_string(delay, ns) = "-1.5 ns" and to_string(90 sec, min) = "1.5 min";
    assert to_bstring(bits) = "10011" and to_octal_string(bits) = "23" and to_hex_string(bits) = "13";

    assert integer'value(padded) = 4080 and integer'value("-1_000") = -1000;
    assert real'value("2#1.1#e1") = 3.0;
    assert time'value(" -1.5 NS ") = delay and time'value("us") = 1 us;
    assert state'value(" IDLE ") = idle and state'value("'A'") = 'A' and state'value("\Run\") = \Run\;
    report "PASSED";
    wait;
  end process;
end;
