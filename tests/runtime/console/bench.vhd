library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity counter is
  port (clk, enable : in std_logic; count : out unsigned(7 downto 0) := x"00");
end;

architecture rtl of counter is
begin
  tick : process (clk)
    variable edges : natural := 0;
  begin
    if rising_edge(clk) then
      edges := edges + 1;
      if enable = '1' then
        count <= count + 1;
      end if;
      assert count /= 20 report "too far" severity failure;
    end if;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bench is
  port (spare : in bit; echo : out bit);
end;

architecture test of bench is
  type phase is (idle, busy);
  type status is record
    state : phase;
    load : integer;
  end record;
  signal clk : std_logic := '0';
  signal enable : std_logic := '1';
  signal shared_line : std_logic;
  signal count : unsigned(7 downto 0);
  signal info : status := (idle, 3);
begin
  clk <= not clk after 5 ns;
  dut : entity work.counter port map (clk, enable, count);
  weak : shared_line <= 'H';
  strong : shared_line <= '0' when count(0) = '1' else 'Z';
  info.state <= busy after 100 ns;
  echo <= spare;

  process
  begin
    wait for 42 ns;
    report "forty-two";
    wait;
  end process;
end;
