-- A queue of words that adds a running checksum to the end of each packet.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity packet_buffer is
  generic (depth : positive := 16);
  port (
    clk       : in  std_logic;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    in_last   : in  std_logic;
    in_data   : in  std_logic_vector(31 downto 0);
    out_valid : out std_logic;
    out_ready : in  std_logic;
    out_data  : out std_logic_vector(31 downto 0);
    level     : out natural range 0 to depth);
end entity;

architecture rtl of packet_buffer is
  type storage_t is array (0 to depth - 1) of std_logic_vector(31 downto 0);
  signal storage     : storage_t := (others => (others => '0'));
  signal front, back : natural range storage_t'range;
  signal sum         : unsigned(31 downto 0) := (others => '0');
  signal closing     : std_logic := '0';
begin
  in_ready  <= not closing when level < depth else '0';
  out_valid <= '1' when level > 0 else '0';
  out_data  <= storage(front);

  process (clk)
    variable change : integer range -1 to 1;

    procedure push (word : std_logic_vector) is
    begin
      storage(back) <= word;
      back          <= (back + 1) mod depth;
      change        := change + 1;
    end procedure;
  begin
    if rising_edge(clk) then
      change := 0;
      if in_valid and in_ready then
        push(in_data);
        sum     <= sum + unsigned(in_data);
        closing <= in_last;
      elsif closing = '1' and level < depth then
        push(std_logic_vector(sum));
        sum     <= (others => '0');
        closing <= '0';
      end if;
      if out_valid and out_ready then
        front  <= (front + 1) mod depth;
        change := change - 1;
      end if;
      level <= level + change;
    end if;
  end process;
end architecture;
