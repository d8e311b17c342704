-- Keeps state in every place that a snapshot must cover.
library ieee;
use ieee.std_logic_1164.all;

entity busy is
end entity;

architecture test of busy is
  type counter_t is protected
    impure function next_value return natural;
  end protected;
  type counter_t is protected body
    variable count : natural := 0;
    impure function next_value return natural is
    begin
      count := count + 1;
      return count;
    end function;
  end protected body;
  shared variable counter : counter_t;

  signal clk, q, q_n, wire : std_logic := '0';
  signal n, held           : natural   := 0;
  signal in_flight         : natural   := 0;
begin
  clk       <= not clk after 5 ns;
  q_n       <= not q after 3 ns;
  q         <= q_n after 4 ns when rising_edge(clk);
  wire      <= 'H';
  wire      <= '0' when q = '1' else 'Z';
  in_flight <= transport n after 47 ns;
  held      <= in_flight / 8 when rising_edge(clk);

  process
    type node_t;
    type link_t is access node_t;
    type node_t is record
      value : natural;
      rest  : link_t;
    end record;
    variable list, old : link_t;

    procedure climb (depth : natural) is
      variable own : natural := counter.next_value;
    begin
      list := new node_t'(own, list);
      wait until wire = '0' for 7 ns;
      if depth > 0 then
        climb(depth - 1);
      end if;
      wait for 2 ns;
      n <= own + list.value;
      report to_string(own) & " " & to_string(held) & " " & to_string(q'last_event) & to_string(n'stable(9 ns));
      old  := list;
      list := list.rest;
      deallocate(old);
    end procedure;
  begin
    climb(4);
  end process;
end architecture;
