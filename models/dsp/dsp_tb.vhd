-- A receiver's front end: a noisy tone is mixed down to zero frequency and filtered, and the samples are hashed.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.samples.all;

entity dsp_tb is
  generic (cycles : integer range 100 to integer'high := 2000);
end entity;

architecture test of dsp_tb is
  constant period    : time := 10 ns;
  constant amplitude : real := 24000.0;
  constant frequency : natural := 9001;

  -- Half of a real tone's amplitude lands at zero frequency, and the rotation scales it.
  constant expected_power : real := (0.5 * 0.8234 * amplitude) ** 2;

  -- The padded message "abc", and its hash.
  constant known_message : std_ulogic_vector(511 downto 0) := x"61626380" & 480d"24";
  constant known_digest  : std_ulogic_vector(255 downto 0) :=
    x"ba7816bf_8f01cfea_414140de_5dae2223_b00361a3_96177a9c_b410ff61_f20015ad";

  signal clk                   : std_ulogic := '0';
  signal done                  : boolean := false;
  signal phase, mixer_phase    : phase_t := (others => '0');
  signal tone, mixed, baseband : complex_t := (others => (others => '0'));
  signal message               : std_ulogic_vector(511 downto 0) := known_message;
  signal digest                : std_ulogic_vector(255 downto 0);
begin
  clk <= not clk after period / 2 when not done;

  source     : entity work.oscillator generic map (amplitude) port map (clk, phase, tone.re);
  mixer      : entity work.cordic port map (clk, tone, mixer_phase, mixed);
  in_phase   : entity work.fir generic map (taps => 32) port map (clk, mixed.re, baseband.re);
  quadrature : entity work.fir generic map (taps => 32) port map (clk, mixed.im, baseband.im);
  hasher     : entity work.sha256 port map (clk, message, digest);

  feed : process (clk)
  begin
    if rising_edge(clk) then
      phase       <= phase + frequency;
      mixer_phase <= mixer_phase - frequency;
      message     <= message(479 downto 0) & std_ulogic_vector(baseband.re) & std_ulogic_vector(baseband.im);
    end if;
  end process;

  check : process
    variable checksum : std_ulogic_vector(digest'range) := (others => '0');
    variable power    : real;
  begin
    for cycle in 1 to cycles loop
      wait until falling_edge(clk);
      assert cycle /= 66 or digest = known_digest report "wrong hash " & to_hstring(digest) severity failure;
      checksum := (checksum rol 1) xor digest;
    end loop;
    power := real(to_integer(baseband.re * baseband.re + baseband.im * baseband.im));
    assert abs (power / expected_power - 1.0) < 0.03 report "wrong power " & to_string(power) severity failure;
    report "checksum " & to_hstring(checksum);
    report "PASSED";
    done <= true;
    wait;
  end process;
end architecture;
