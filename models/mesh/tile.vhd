-- A computer, a router, and the registers between them.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.all;
use work.network.all;

entity tile is
  generic (x, y, columns, rows : natural);
  port (
    clk, reset   : in  std_ulogic;
    sending      : in  std_ulogic;
    inputs       : in  links_t;
    input_ready  : out flags_t;
    outputs      : out links_t;
    output_ready : in  flags_t;
    tally        : out tally_t := no_tally);
end entity;

architecture rtl of tile is
  signal device              : request_t;
  signal device_data         : word_t := (others => '0');
  signal outgoing, incoming  : link_t := idle;
  signal router_inputs       : links_t := (others => idle);
  signal router_output_ready : flags_t;
begin
  processor : entity work.computer
    generic map (program => work.traffic.chatter_code, ram_bits => 6)
    port map (clk => clk, reset => reset, device => device, device_data => device_data, halted => open);

  switch : entity work.router
    generic map (x => x, y => y)
    port map (
      clk => clk, reset => reset, inputs => router_inputs, input_ready => input_ready,
      outputs => outputs, output_ready => router_output_ready);

  router_inputs(local)               <= outgoing;
  router_inputs(north to west)       <= inputs(north to west);
  router_output_ready(local)         <= not incoming.valid;
  router_output_ready(north to west) <= output_ready(north to west);

  registers : process (clk)
  begin
    if rising_edge(clk) then
      if input_ready(local) = '1' then
        outgoing.valid <= '0';
      end if;
      if incoming.valid = '0' and outputs(local).valid = '1' then
        assert outputs(local).message.x = x and outputs(local).message.y = y
          report "a message reached the wrong tile" severity failure;
        incoming <= outputs(local);
      end if;

      if device.read = '1' then
        case device_address(device) is
          when status_port =>
            device_data <= (0 => incoming.valid, 1 => sending and not outgoing.valid, others => '0');
          when message_port =>
            device_data    <= incoming.message.payload;
            incoming.valid <= '0';
            tally.received <= tally.received + 1;
          when place_port   => device_data <= std_ulogic_vector(to_unsigned(256 * y + x, 32));
          when columns_port => device_data <= std_ulogic_vector(to_unsigned(columns, 32));
          when rows_port    => device_data <= std_ulogic_vector(to_unsigned(rows, 32));
          when others       => device_data <= (others => '0');
        end case;
      elsif device.write = '1' then
        case device_address(device) is
          when message_port =>
            outgoing.valid           <= '1';
            outgoing.message.payload <= device.data;
            tally.sent               <= tally.sent + 1;
          when place_port =>
            outgoing.message.x <= unsigned(device.data(7 downto 0));
            outgoing.message.y <= unsigned(device.data(15 downto 8));
          when sent_sum_port     => tally.sent_sum <= unsigned(device.data);
          when received_sum_port => tally.received_sum <= unsigned(device.data);
          when others            => null;
        end case;
      end if;
    end if;
  end process;
end architecture;
