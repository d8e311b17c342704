-- Long loops that never wait: one in a function, and two in a process that reads and drives signals.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity loops is
  generic (turns : natural);
end;

architecture test of loops is
  signal step   : natural := 7;
  signal key    : unsigned(23 downto 0) := x"5a17c3";
  signal result : unsigned(23 downto 0);

  function churn(seed : natural) return natural is
    variable table : integer_vector(0 to 63) := (others => 1);
    variable sum   : natural := seed;
  begin
    for i in 1 to turns loop
      sum := (sum * 31 + table(sum mod 64) + i mod 7) mod 65521;
      table(i mod 64) := sum;
    end loop;
    return sum;
  end;
begin
  process
    variable word : unsigned(23 downto 0) := (others => '0');
    variable mean : real := 0.0;
  begin
    wait for 1 ns;
    report "function " & integer'image(churn(step));
    for outer in 1 to turns / 100 loop
      for inner in 1 to 10 loop
        word := rotate_left(word xor key, 5) + step;
      end loop;
      mean := 0.5 * (mean + real(to_integer(word)));
      result <= word;
    end loop;
    wait for 1 ns;
    report "process " & to_hstring(result) & " " & real'image(mean);
    wait;
  end process;
end;
