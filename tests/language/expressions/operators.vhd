-- The predefined operators, on variables so that they are not folded.
entity operators is
end;

architecture test of operators is
  type distance is range 0 to 1e9 units
    mm;
    m = 1000 mm;
  end units;
  type big is range -2**40 to 2**40;
begin
  process
    variable a : integer := -7;
    variable b : integer := 2;
    variable r : real := 2.5;
    variable d : distance := 3 m;
    variable w : big := 2**35;
    variable v : bit_vector(3 downto 0) := "1001";
    variable s : string(1 to 3) := "abc";
    variable none : bit_vector(1 to 0);
  begin
    wait for 1 ns;
    assert a / b = -3 and a mod b = 1 and a rem b = -1 and b mod a = -5 and abs a = 7 and a ** b = 49;
    assert integer(r) = 3 and integer(-r) = -3 and r ** b = 6.25 and real(a) * r = -17.5;
    assert d / 2 = 1500 mm and d / m = 3 and d * r = 7500 mm and now mod 300 ps = 100 ps;
    assert w * 4 / 2**30 = 128;
    assert (v sll b) = "0100" and (v sra b) = "1110" and (v rol 1) = "0011" and (v ror a) = "1100";
    assert (v sla 1) = "0011" and (v srl -1) = "0010";
    assert (v nand "0011") = "1110" and (xor v) = '0' and (and none) = '1' and (v and '0') = "0000";
    assert s < "abd" and s > "ab" and s /= "ab" and s & 'd' = "abcd" and none & v = v;
    assert minimum(a, b) = a and maximum(s) = 'c' and maximum(s, "b") = "b";
    assert (v ?= "1001") = '1';
    assert b = 2 or a / (b - 2) = 0;
    report "PASSED";
    wait;
  end process;
end;
