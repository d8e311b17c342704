-- options: --top=chosen
entity source is
  generic (base : integer := 0);
  port (y : out integer);
end;

architecture plus of source is
begin
  y <= base + 1;
end;

architecture times of source is
begin
  y <= base * 2;
end;

entity configurations is
end;

architecture test of configurations is
  component source is
    generic (base : integer := 10);
    port (y : out integer);
  end component;
  component other is
    port (z : out integer := -1);
  end component;
  for specified : other use entity work.source(plus) generic map (base => 70) port map (y => z);
  for unbound : other use open;
  signal results : integer_vector(0 to 6);
begin
  defaulted : source port map (results(0));
  specified : other port map (results(1));
  unbound : other port map (results(2));
  row : for i in 3 to 5 generate
    u : source generic map (i) port map (results(i));
  end generate;
  inner : block
  begin
    u : source port map (results(6));
  end block;

  process
  begin
    wait for 1 ns;
    assert results = (20, 71, -1, 4, 5, 10, 501);
    report "PASSED";
    wait;
  end process;
end;

configuration chosen of configurations is
  for test
    for row(3 to 4)
      for all : source
        use entity work.source(plus);
      end for;
    end for;
    for inner
      for u : source
        use entity work.source(plus) generic map (base => base * 50);
      end for;
    end for;
  end for;
end;
