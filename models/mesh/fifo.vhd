library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.network.all;

entity fifo is
  generic (address_bits : positive := 2);
  port (
    clk, reset : in  std_ulogic;
    input      : in  link_t;
    ready      : out std_ulogic;
    head       : out link_t := idle;
    pop        : in  std_ulogic);
end entity;

architecture rtl of fifo is
  type storage_t is array (0 to 2 ** address_bits - 1) of message_t;
  signal storage : storage_t := (others => no_message);

  -- The extra bit tells a full queue from an empty one.
  signal front, back : unsigned(address_bits downto 0) := (others => '0');
begin
  ready        <= '0' when back - front = storage'length else '1';
  head.valid   <= '0' when back = front else '1';
  head.message <= storage(to_integer(front(address_bits - 1 downto 0)));

  process (clk)
  begin
    if rising_edge(clk) then
      if input.valid and ready then
        storage(to_integer(back(address_bits - 1 downto 0))) <= input.message;
        back <= back + 1;
      end if;
      if pop then
        front <= front + 1;
      end if;
      if reset then
        front <= (others => '0');
        back  <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
