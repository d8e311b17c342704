-- Random packets through a buffer. The checker draws the same words from the same seed.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;

entity seeded_tb is
  generic (seed : positive := 1; packets : positive := 1000);
end entity;

architecture test of seeded_tb is
  constant period : time := 10 ns;

  type generator_t is record
    first, second : positive;
  end record;

  procedure draw(generator : inout generator_t; limit : positive; value : out natural) is
    variable fraction : real;
  begin
    uniform(generator.first, generator.second, fraction);
    value := natural(floor(fraction * real(limit)));
  end procedure;

  signal clk, in_valid, in_ready, in_last, out_valid, out_ready : std_logic := '0';

  signal in_data, out_data : std_logic_vector(31 downto 0) := (others => '0');
begin
  clk <= not clk after period / 2;

  dut : entity work.packet_buffer
    port map (clk, in_valid, in_ready, in_last, in_data, out_valid, out_ready, out_data, open);

  producer : process
    variable words        : generator_t := (seed, 1);
    variable length, word : natural;
  begin
    for packet in 1 to packets loop
      draw(words, 16, length);
      for i in 0 to length loop
        draw(words, natural'high, word);
        in_valid <= '1';
        in_data  <= std_logic_vector(to_unsigned(word, 32));
        in_last  <= '1' when i = length else '0';
        wait until rising_edge(clk) and in_ready = '1';
      end loop;
    end loop;
    in_valid <= '0';
    wait;
  end process;

  checker : process
    variable words        : generator_t := (seed, 1);
    variable stalls       : generator_t := (seed, 2);
    variable length, word : natural;
    variable sum          : unsigned(31 downto 0);

    procedure expect(value : unsigned) is
      variable stall : natural;
    begin
      loop
        draw(stalls, 4, stall);
        out_ready <= '0' when stall = 0 else '1';
        wait until rising_edge(clk);
        exit when out_valid and out_ready;
      end loop;
      assert unsigned(out_data) = value report "a word was lost or damaged" severity failure;
    end procedure;
  begin
    for packet in 1 to packets loop
      draw(words, 16, length);
      sum := (others => '0');
      for i in 0 to length loop
        draw(words, natural'high, word);
        expect(to_unsigned(word, 32));
        sum := sum + word;
      end loop;
      expect(sum);
    end loop;
    report "PASSED, with a last checksum of " & to_hstring(sum);
    std.env.finish;
  end process;
end architecture;
