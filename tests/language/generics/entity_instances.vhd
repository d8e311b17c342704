-- Generic types, subprograms and packages of entities, components and blocks.
package widths is
  generic (bits : positive);
  subtype word is bit_vector(bits - 1 downto 0);
end;

entity stage is
  generic (type data; initial : data; function step(x : data) return data; delay : time := 1 ns);
  port (d : in data; q : out data := initial);
end;

architecture rtl of stage is
  signal inner : data := initial;
begin
  inner <= step(d);
  q <= inner after delay when inner /= initial else initial;
end;

configuration configured_stage of stage is
  for rtl
  end for;
end;

entity chain is
  generic (type data; initial : data; function step(x : data) return data; length : natural);
  port (d : in data; q : out data);
end;

architecture rtl of chain is
  signal middle : data := initial;
begin
  rest : if length = 0 generate
    q <= d;
  else generate
    head : entity work.stage generic map (data, initial, step) port map (d, middle);
    tail : entity work.chain generic map (data, initial, step, length - 1) port map (middle, q);
  end generate;
end;

entity inverter is
  generic (package w is new work.widths generic map (<>));
  port (d : in w.word; q : out w.word);
end;

architecture rtl of inverter is
  use w.all;
  signal inner : word;
begin
  inner <= not d;
  q <= inner;
end;

entity entity_instances is
  generic (n : positive := 3);
end;

architecture test of entity_instances is
  package w is new work.widths generic map (n);
  component stage
    generic (type data; initial : data; function step(x : data) return data);
    port (d : in data; q : out data);
  end component;
  for specified : stage use entity work.stage generic map (data, initial, step, 2 ns);
  function plus_n(x : integer) return integer is begin return x + n; end;
  signal a, b, c, d : integer := 0;
  signal x, y, z, u : w.word;
begin
  by_default : stage generic map (integer, 0, plus_n) port map (a, b);
  specified : stage generic map (data => w.word, initial => (others => '0'), step => "not") port map (x, y);
  recursive : entity work.chain generic map (integer, 0, plus_n, 4) port map (a, c);
  configured : configuration work.configured_stage generic map (integer, 0, plus_n) port map (b, d);
  packaged : entity work.inverter generic map (w) port map (x, z);
  inner : block
    generic (type t; value : t);
    generic map (t => w.word, value => "110");
    port (o : out t);
    port map (u);
  begin
    o <= value;
  end block;

  process
  begin
    a <= 1;
    x <= "001";
    wait for 10 ns;
    assert b = 4 and c = 13 and d = 7 and y = "110" and z = "110" and u = "110";
    report "PASSED";
    wait;
  end process;
end;
