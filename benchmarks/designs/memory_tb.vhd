-- A signal of 4 Mi words of 32 bits, written and read one word at a time all over its range.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity memory_tb is
  generic (
    words  : positive := 4 * 2 ** 20;
    writes : positive := 200000);
end entity;

architecture test of memory_tb is
  type memory_t is array (0 to words - 1) of std_logic_vector(31 downto 0);
  signal memory : memory_t := (others => (others => '0'));
begin
  process
    constant stride  : positive := 104729;
    variable address : natural := 0;
    variable sum     : unsigned(31 downto 0) := (others => '0');
  begin
    for i in 1 to writes loop
      address := (address + stride) mod words;
      memory(address) <= std_logic_vector(to_unsigned(i, 32));
      wait for 10 ns;
    end loop;
    address := 0;
    for i in 1 to writes loop
      address := (address + stride) mod words;
      sum     := rotate_left(sum, 1) + unsigned(memory(address));
    end loop;
    report "checksum " & to_hstring(sum);
    wait;
  end process;
end architecture;
