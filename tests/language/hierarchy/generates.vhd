-- Recursive instances, the three kinds of generate statement, and blocks with headers.
entity parity is
  port (bits : in bit_vector; odd : out bit);
end;

architecture tree of parity is
  alias v : bit_vector(bits'length - 1 downto 0) is bits;
begin
  split : if v'length = 1 generate
    odd <= v(0);
  else generate
    signal high, low : bit;
  begin
    upper : entity work.parity port map (v(v'high downto v'length / 2), high);
    lower : entity work.parity port map (v(v'length / 2 - 1 downto 0), low);
    odd <= high xor low;
  end generate;
end;

entity generates is
end;

architecture test of generates is
  type colour is (red, green, blue);
  type weights is array (colour) of integer;
  signal data : bit_vector(1 to 11);
  signal odd : bit;
  signal weight : weights;
  signal scaled : integer;
begin
  u : entity work.parity port map (data, odd);

  each : for c in colour generate
    kind : case c generate
      when red => weight(c) <= 1;
      when others => weight(c) <= 10 * colour'pos(c);
    end generate;
  end generate;

  scale : block
    generic (factor : integer);
    generic map (3);
    port (x : in integer := 0; y : out integer);
    port map (weight(blue), scaled);
  begin
    y <= factor * maximum(x, 0) + bit'pos(odd);
  end block;

  process
  begin
    data <= "10110000011";
    wait for 1 ns;
    assert odd = '1' and weight = (1, 10, 20) and scaled = 61;
    report "PASSED";
    wait;
  end process;
end;
