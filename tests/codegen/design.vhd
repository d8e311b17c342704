library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity design is
  generic (cycles : natural := 20; divisor : natural := 1);
end;

architecture test of design is
  signal clk : std_logic := '0';
  signal sum : unsigned(39 downto 0) := (others => '0');
  signal count : natural := 0;

  function mix(value : natural) return natural is
    variable result : natural := value mod 1000;
  begin
    for i in 1 to 40 loop
      result := (result * 31 + i) mod 65521;
    end loop;
    return result;
  end;
begin
  clock : process
  begin
    for i in 1 to 2 * cycles loop
      clk <= not clk;
      wait for 5 ns;
    end loop;
    report "sum " & to_hstring(sum) & " ""*/\ ??/ " & integer'image(count / (count * divisor));
    wait;
  end process;

  counter : process (clk)
  begin
    if rising_edge(clk) then
      count <= count + 1;
    end if;
  end process;

  \adder "*/\\\ : process (clk)
  begin
    if rising_edge(clk) then
      sum <= (sum xor shift_left(sum, 3)) + mix(count);
    end if;
  end process;
end;
