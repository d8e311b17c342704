package kinds is
  type operation is (hold, add, halt, crash);
  type counts is array (3 downto 2) of natural;
  type status is record
    last : operation;
    seen : counts;
  end record;
end;

library ieee;
use ieee.numeric_std.all;
use ieee.std_logic_1164.all;
use work.kinds.all;

entity accumulator is
  generic (width : positive);
  port (
    clk    : in  std_logic := '0';
    op     : in  operation;
    data   : in  std_logic_vector(width - 1 downto 0) := (others => '0');
    step   : in  integer range -4 to 4 := 0;
    gain   : in  real := 0.0;
    total  : out std_logic_vector(width - 1 downto 0) := (others => '0');
    scaled : out real;
    state  : out status);
end;

architecture rtl of accumulator is
begin
  scaled <= gain * real(step) after 2 ns;

  inner : block
    signal echo : std_logic_vector(data'range);
  begin
    echo <= data;
  end block;

  process (clk)
  begin
    if rising_edge(clk) then
      state.last <= op;
      state.seen(2) <= state.seen(2) + 1;
      case op is
        when hold  => report "holding";
        when add   => total <= std_logic_vector(unsigned(total) + unsigned(data));
        when halt  => std.env.finish(3);
        when crash => report "crashed" severity failure;
      end case;
    end if;
  end process;
end;
