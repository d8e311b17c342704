-- Runs the sieve on the CPU, and checks each of its results by trial division.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.all;
use work.assembler.assemble;
use work.primes;

entity cpu_tb is
  generic (limit : integer range 3 to 16384 := 10000);
end entity;

architecture test of cpu_tb is
  constant period : time := 10 ns;

  signal clk    : std_ulogic := '0';
  signal reset  : std_ulogic := '1';
  signal halted : std_ulogic;
  signal device : request_t;

  function prime_after (number : positive) return positive is
    variable divisor : positive := 2;
  begin
    while divisor * divisor <= number + 1 loop
      if (number + 1) mod divisor = 0 then
        return prime_after(number + 1);
      end if;
      divisor := divisor + 1;
    end loop;
    return number + 1;
  end function;
begin
  clk   <= not clk after period / 2 when halted /= '1';
  reset <= '0' after 2 * period;

  system : entity work.computer
    generic map (program => assemble(primes.sieve, 32), ram_bits => 14)
    port map (
      clk => clk, reset => reset, device => device,
      device_data => std_ulogic_vector(to_unsigned(limit, 32)), halted => halted);

  check : process
    variable last    : positive := 1;
    variable count   : natural := 0;
    variable squares : unsigned(31 downto 0) := (others => '0');

    procedure expect (address : integer; value : unsigned) is
    begin
      wait until rising_edge(clk) and device.write = '1' for limit * 10 * period;
      assert device.write = '1' and device_address(device) = address and unsigned(device.data) = value
        report "expected " & to_hstring(value) & " but got " & to_hstring(device.data) severity failure;
    end procedure;
  begin
    while prime_after(last) < limit loop
      last    := prime_after(last);
      count   := count + 1;
      squares := squares + last * last;
      expect(primes.prime_port, to_unsigned(last, 32));
    end loop;
    expect(primes.count_port, to_unsigned(count, 32));
    expect(primes.square_port, squares);
    wait until halted = '1';
    report "the CPU found " & to_string(count) & " primes below " & to_string(limit) & "; the last is " &
      to_string(last);
    report "PASSED after " & to_string(now / period) & " cycles";
    wait;
  end process;
end architecture;
