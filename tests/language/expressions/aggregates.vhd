entity aggregates is
end;

architecture test of aggregates is
  type matrix is array (natural range <>, character range <>) of integer;
  type words is array (natural range <>) of bit_vector;
  type packet is record
    tag : character;
    size : real;
    data : bit_vector;
  end record;
  constant grid : matrix := (1 => ('a' => 1, 'b' => 2), 2 => ('a' | 'b' => 5));
  constant table : words := ("101", "010");
  signal carry : bit;
  signal sum : bit_vector(2 downto 0);
begin
  process
    variable n : natural := 2;
    variable v : bit_vector(7 downto 0);
    variable p : packet(data(1 to 2));
    variable x, y : integer;
  begin
    assert grid'left(2) = 'a' and grid(1, 'b') = 2 and grid(2, 'a') = 5;
    assert table'length = 2 and table(1)'length = 3 and table(1) = "010";
    v := (7 | 0 => '1', 4 downto 3 => '1', others => '0');
    assert v = "10011001";
    v := ("11", '0', table(0), "00");
    assert v = "11010100";
    v := (7 downto 4 => x"C", others => v(2));
    assert v = x"CF";
    v(n + 1 downto 0) := (others => '0');
    assert v = x"C0" and bit_vector'(1 to n => '1') = "11";
    v := v(3 downto 0) & v(7 downto 4);
    assert v = x"0C";
    p := (tag => 'k', size => 1.5, data => "10");
    assert p = ('k', 1.5, "10") and p.data'left = 1;
    (x, y) := integer_vector'(n, n + 1);
    (x, y) := integer_vector'(y, x);
    assert x = 3 and y = 2;
    (carry, sum) <= bit_vector'("1011");
    wait for 0 ns;
    assert carry = '1' and sum = "011";
    report "PASSED";
    wait;
  end process;
end;
