-- Coverage-driven random packets through several buffers, each checked by a scoreboard.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

library osvvm;
context osvvm.OsvvmContext;
use osvvm.ScoreboardPkg_slv.all;

entity packet_tb is
  generic (
    channels : positive := 4;
    packets  : positive := 500);
end entity;

architecture test of packet_tb is
  constant period : time := 10 ns;
  constant depth  : positive := 16;

  type pattern_t is (any_word, small_number, one_hot, bell_curve);

  signal clk    : std_logic := '0';
  signal done   : std_logic_vector(1 to channels) := (others => '0');
  signal totals : integer_vector(1 to channels) := (others => 0);
begin
  clk <= not clk after period / 2 when (and done) = '0';

  channel : for c in 1 to channels generate
    constant name : string := "channel" & to_string(c);

    signal in_valid, in_ready, in_last, out_valid, out_ready, sent : std_logic := '0';

    signal in_data, out_data : std_logic_vector(31 downto 0) := (others => '0');
    signal level             : natural range 0 to depth;
    signal scoreboard        : ScoreboardIDType;
  begin
    dut : entity work.packet_buffer
      generic map (depth)
      port map (clk, in_valid, in_ready, in_last, in_data, out_valid, out_ready, out_data, level);

    producer : process
      variable random : RandomPType;
      variable shapes : CoverageIDType;
      variable shape  : integer_vector(1 to 2);
      variable word   : std_logic_vector(31 downto 0);
      variable sum    : unsigned(31 downto 0);
    begin
      random.InitSeed(name & " producer");
      scoreboard <= NewID(name & " scoreboard");
      shapes := NewID(name & " shapes");
      AddCross(shapes, GenBin(1, 16), GenBin(0, pattern_t'pos(pattern_t'high)));
      wait until rising_edge(clk);

      for packet in 1 to packets loop
        shape := GetRandPoint(shapes);
        ICover(shapes, shape);
        sum := (others => '0');
        for i in 1 to shape(1) loop
          case pattern_t'val(shape(2)) is
            when any_word     => word := random.RandSlv(32);
            when small_number => word := random.RandSlv(0, 255, (13, 42, 127), 32);
            when one_hot      => word := std_logic_vector(shift_left(to_unsigned(1, 32), random.RandInt(0, 31)));
            when bell_curve   => word := std_logic_vector(to_signed(random.Normal(0.0, 500.0, -2000, 2000), 32));
          end case;
          Push(scoreboard, word);
          sum      := sum + unsigned(word);
          in_valid <= '1';
          in_data  <= word;
          in_last  <= '1' when i = shape(1) else '0';
          wait until rising_edge(clk) and in_ready = '1';
        end loop;
        Push(scoreboard, std_logic_vector(sum));
        in_valid <= '0';
        for gap in 1 to random.DistValInt(((0, 6), (1, 3), (12, 1))) loop
          wait until rising_edge(clk);
        end loop;
      end loop;

      AffirmIf(packets < 64 or IsCovered(shapes), name & " covers every shape of packet");
      sent <= '1';
      wait;
    end process;

    consumer : process
      variable random : RandomPType;
      variable levels : CoverageIDType;
      variable total  : natural := 0;
    begin
      random.InitSeed(name & " consumer");
      levels := NewID(name & " levels");
      AddBins(levels, GenBin(0, depth));
      loop
        out_ready <= '1' when random.DistInt((1, 3)) = 1 else '0';
        wait until rising_edge(clk);
        ICover(levels, level);
        if out_valid and out_ready then
          Check(scoreboard, out_data);
          total := (3 * total + to_integer(unsigned(out_data(15 downto 0)))) mod 1000003;
        end if;
        exit when sent = '1' and GetCheckCount(scoreboard) = GetPushCount(scoreboard);
      end loop;
      totals(c) <= total;
      done(c)   <= '1';
      wait;
    end process;
  end generate;

  summary : process
  begin
    wait until (and done) = '1';
    for c in totals'range loop
      report "channel " & to_string(c) & " checksum " & to_string(totals(c));
    end loop;
    assert GetAlertCount = 0 report "OSVVM raised alerts" severity failure;
    report "PASSED with " & to_string(GetAffirmCount) & " checks";
    wait;
  end process;
end architecture;
