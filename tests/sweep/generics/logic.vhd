-- options: --runtime-generics=half,invert,divisor,limit,tap
-- set: -ghalf=3ns -ginvert=true
-- set: -gdivisor=7 -glimit=5 -gtap=3
-- refuse: -gspare=1 => spare: --runtime-generics does not name it
entity stage is
  generic (invert : boolean; divisor, limit, tap : positive; delay : time);
  port (clk : in bit; n : buffer natural; y, z : out bit);
end entity;

architecture rtl of stage is
  signal history : bit_vector(0 to 7);
begin
  y <= not clk after delay when invert else clk after delay;

  process (clk)
    variable sum : natural;
  begin
    if rising_edge(clk) then
      sum := n;
      for i in 1 to limit loop
        sum := sum + i;
      end loop;
      n       <= sum mod divisor;
      history <= not history(tap) & history(0 to 6);
      z       <= '1' when invert else history(7);
    end if;
  end process;
end architecture;

entity logic is
  generic (half : time := 5 ns; invert : boolean := false; divisor, limit, tap, spare : positive := 2);
end entity;

architecture test of logic is
  signal clk, y, z : bit;
  signal n         : natural;
begin
  clk <= not clk after half when now < 200 ns;
  dut : entity work.stage generic map (invert, divisor, limit, tap, half / 2) port map (clk, n, y, z);
end architecture;
