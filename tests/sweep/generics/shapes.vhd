-- set: -gfree=5
-- refuse: -gwidth=4 => a run cannot set the generic width: it shapes the hardware at shapes.vhd:49:
-- refuse: -gcopies=3 => copies: it shapes the hardware
-- refuse: -gpresent=false => present: it shapes the hardware
-- refuse: -gdriven=1 => driven: it shapes the hardware
-- refuse: -gheard=1 => heard: it shapes the hardware
-- refuse: -gwired=1 => wired: it shapes the hardware
-- refuse: -gindirect=1 => indirect: it shapes the hardware
-- refuse: -gbelow=1 => below: it shapes the hardware
-- refuse: -glag=2ns => lag: it shapes the hardware
-- refuse: -gwords=ab => words: it shapes the hardware
-- refuse: -gceiling=9 => ceiling: it shapes the hardware
-- refuse: -gnamed=2 => named: it shapes the hardware
-- refuse: -gpassed=2 => passed: it shapes the hardware
-- refuse: -gforced=1 => forced: it shapes the hardware
-- refuse: -gspelt=a => spelt: it shapes the hardware
-- refuse: -ghalf=2ns => half: it is compiled in, unless vcomp's --runtime-generics names it
-- fail: -gbounds=3 => shapes the hardware
entity part is
  generic (size : natural);
  port (a : in bit);
end entity;

architecture test of part is
  signal inner : bit_vector(0 to size);
begin
end architecture;

entity shapes is
  generic (
    width, copies, driven, heard, wired, indirect, below, ceiling, named, passed, forced, bounds, free : natural := 2;
    present      : boolean := true;
    lag, half    : time := 1 ns;
    words, spelt : string := "abc");
end entity;

architecture test of shapes is
  function ones(n : natural) return bit_vector is
  begin
    return (1 to n => '1');
  end function;

  procedure raise(signal s : out bit) is
  begin
    s <= '1';
  end procedure;

  constant more    : natural := indirect + 1;
  signal data      : bit_vector(width - 1 downto 0);
  signal wide      : bit_vector(more downto 0);
  signal a, b, c   : bit_vector(0 to 3);
  signal text      : string(words'range);
  signal small     : natural range 0 to ceiling;
  signal clk, late : bit;
  constant pattern : bit_vector := ones(bounds);
  alias chosen is c(named);
begin
  each : for i in 1 to copies generate
  end generate;
  maybe : if present generate
  end generate;

  a(driven) <= '1';
  chosen    <= '1';
  late      <= clk'delayed(lag);
  clk       <= not clk after half when now < 5 ns;
  unit : entity work.part generic map (below) port map (a(wired));
  raise(b(passed));

  process
  begin
    b(forced) <= force '1';
    wait on a(heard), b(spelt'length) for 9 ns;
    report to_string(pattern) & to_string(free + data'length);
    wait;
  end process;
end architecture;
