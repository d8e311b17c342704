library ieee;
use ieee.std_logic_1164.all;

entity control is
end;

architecture test of control is
  function class(n : integer) return character is
  begin
    case n is
      when integer'low to -1 => return '-';
      when 0 | 2 | 4 to 6 => return 's';
      when 1000 to 100000 => return 'l';
      when others => return '?';
    end case;
  end;

  function decode(word : std_logic_vector(11 downto 0)) return natural is
  begin
    case word is
      when x"ABC" => return 1;
      when x"ABD" | x"0BC" => return 2;
      when others => null;
    end case;
    case? word is
      when "11----------" => return 3;
      when "0----------1" => return 4;
      when others => return 0;
    end case?;
  end;
begin
  process
    variable n : integer := 5;
    variable word : std_logic_vector(11 downto 0) := x"ABD";
    variable visits : natural := 0;
  begin
    wait for 1 ns;
    assert class(n) & class(-n) & class(n * 1000) & class(n - 2) = "s-l?";
    assert decode(word) = 2 and decode(not word) = 0 and decode("HH" & word(9 downto 0)) = 3;
    assert decode('0' & word(10 downto 0)) = 4;
    outer : for i in n downto 1 loop
      for j in 1 to n loop
        next outer when j > i;
        exit outer when i = 2;
        visits := visits + 1;
      end loop;
    end loop;
    assert visits = 12;
    for i in integer'high - 1 to integer'high loop
      n := n + 1;
    end loop;
    while n > 0 loop
      n := n - 4;
    end loop;
    n := 10 when n = -1 else 20;
    with n select visits := 1 when 10, 2 when others;
    assert visits = 1;
    report "PASSED";
    wait;
  end process;
end;
