-- SHA-256 of one padded 512-bit block per cycle, with a pipeline stage for each of the 64 rounds.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity sha256 is
  port (
    clk     : in  std_ulogic;
    message : in  std_ulogic_vector(511 downto 0);
    digest  : out std_ulogic_vector(255 downto 0) := (others => '0'));  -- 66 cycles later
end entity;

architecture rtl of sha256 is
  subtype word_t is unsigned(31 downto 0);
  type words_t is array (natural range <>) of word_t;

  -- The fractions of the square roots and the cube roots of the first primes.
  constant initial_hash : words_t(0 to 7) := (
    x"6a09e667", x"bb67ae85", x"3c6ef372", x"a54ff53a", x"510e527f", x"9b05688c", x"1f83d9ab", x"5be0cd19");
  constant round_constants : words_t(0 to 63) := (
    x"428a2f98", x"71374491", x"b5c0fbcf", x"e9b5dba5", x"3956c25b", x"59f111f1", x"923f82a4", x"ab1c5ed5",
    x"d807aa98", x"12835b01", x"243185be", x"550c7dc3", x"72be5d74", x"80deb1fe", x"9bdc06a7", x"c19bf174",
    x"e49b69c1", x"efbe4786", x"0fc19dc6", x"240ca1cc", x"2de92c6f", x"4a7484aa", x"5cb0a9dc", x"76f988da",
    x"983e5152", x"a831c66d", x"b00327c8", x"bf597fc7", x"c6e00bf3", x"d5a79147", x"06ca6351", x"14292967",
    x"27b70a85", x"2e1b2138", x"4d2c6dfc", x"53380d13", x"650a7354", x"766a0abb", x"81c2c92e", x"92722c85",
    x"a2bfe8a1", x"a81a664b", x"c24b8b70", x"c76c51a3", x"d192e819", x"d6990624", x"f40e3585", x"106aa070",
    x"19a4c116", x"1e376c08", x"2748774c", x"34b0bcb5", x"391c0cb3", x"4ed8aa4a", x"5b9cca4f", x"682e6ff3",
    x"748f82ee", x"78a5636f", x"84c87814", x"8cc70208", x"90befffa", x"a4506ceb", x"bef9a3f7", x"c67178f2");

  type stage_t is record
    hash     : words_t(0 to 7);
    schedule : words_t(0 to 15);
  end record;
  type pipeline_t is array (0 to 64) of stage_t;

  signal pipeline : pipeline_t := (others => (hash => initial_hash, schedule => (others => (others => '0'))));

  function round (stage : stage_t; k : word_t) return stage_t is
    alias h is stage.hash;
    alias w is stage.schedule;
    variable t1, t2, s0, s1 : word_t;
    variable result         : stage_t;
  begin
    t1 := h(7) + (rotate_right(h(4), 6) xor rotate_right(h(4), 11) xor rotate_right(h(4), 25)) +
          ((h(4) and h(5)) xor (not h(4) and h(6))) + k + w(0);
    t2 := (rotate_right(h(0), 2) xor rotate_right(h(0), 13) xor rotate_right(h(0), 22)) +
          ((h(0) and h(1)) xor (h(0) and h(2)) xor (h(1) and h(2)));
    s0 := rotate_right(w(1), 7) xor rotate_right(w(1), 18) xor shift_right(w(1), 3);
    s1 := rotate_right(w(14), 17) xor rotate_right(w(14), 19) xor shift_right(w(14), 10);
    result.hash              := (t1 + t2, h(0), h(1), h(2), h(3) + t1, h(4), h(5), h(6));
    result.schedule(0 to 14) := w(1 to 15);
    result.schedule(15)      := w(0) + s0 + w(9) + s1;
    return result;
  end function;
begin
  ends : process (clk)
  begin
    if rising_edge(clk) then
      for i in 0 to 15 loop
        pipeline(0).schedule(i) <= unsigned(message(511 - 32 * i downto 480 - 32 * i));
      end loop;
      for i in 0 to 7 loop
        digest(255 - 32 * i downto 224 - 32 * i) <= std_ulogic_vector(initial_hash(i) + pipeline(64).hash(i));
      end loop;
    end if;
  end process;

  rounds : for i in round_constants'range generate
    process (clk)
    begin
      if rising_edge(clk) then
        pipeline(i + 1) <= round(pipeline(i), round_constants(i));
      end if;
    end process;
  end generate;
end architecture;
