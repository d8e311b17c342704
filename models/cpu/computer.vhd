-- The CPU with its program memory and data memory. Accesses to negative addresses go out to devices.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.all;

entity computer is
  generic (
    program  : words_t;
    ram_bits : positive);
  port (
    clk, reset  : in  std_ulogic;
    device      : out request_t;
    device_data : in  word_t;
    halted      : out std_ulogic);
end entity;

architecture rtl of computer is
  signal ram                          : words_t(0 to 2 ** ram_bits - 1) := (others => (others => '0'));
  signal fetch_address                : unsigned(15 downto 0) := (others => '0');
  signal fetched, ram_data, read_data : word_t := (others => '0');
  signal request                      : request_t;
  signal is_device, was_device        : std_ulogic := '0';
begin
  core : entity work.cpu
    port map (
      clk => clk, reset => reset, fetch_address => fetch_address, fetched => fetched,
      request => request, read_data => read_data, halted => halted);

  program_memory : process (clk)
  begin
    if rising_edge(clk) then
      fetched <= program(to_integer(fetch_address));
    end if;
  end process;

  data_memory : process (clk)
    alias address is request.address(ram_bits - 1 downto 0);
  begin
    if rising_edge(clk) then
      was_device <= is_device;
      if is_device = '0' and request.write = '1' then
        ram(to_integer(unsigned(address))) <= request.data;
      elsif is_device = '0' and request.read = '1' then
        ram_data <= ram(to_integer(unsigned(address)));
      end if;
    end if;
  end process;

  is_device <= request.address(31);
  read_data <= device_data when was_device = '1' else ram_data;
  device    <= (read => request.read and is_device, write => request.write and is_device,
                address => request.address, data => request.data);
end architecture;
