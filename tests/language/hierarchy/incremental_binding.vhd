-- options: --std=93
-- A configuration adds to what a configuration specification leaves out.
entity gate is
  generic (delay : time);
  port (a, b : in bit; y : out bit);
end;

architecture rtl of gate is
begin
  y <= a and not b after delay;
end;

entity bench is
end;

architecture test of bench is
  component gate
    port (a, b : in bit; y : out bit);
  end component;
  for partial : gate use entity work.gate port map (a => a, y => y);
  for swapped : gate use entity work.gate;
  signal one : bit := '1';
  signal zero, first, second : bit;
begin
  partial : gate port map (one, zero, first);
  swapped : gate port map (zero, one, second);
  process
  begin
    wait for 2 ns;
    assert first = '1' and second = '0';
    wait for 2 ns;
    assert second = '1';
    report "PASSED";
    wait;
  end process;
end;

configuration incremental_binding of bench is
  for test
    for partial : gate
      generic map (delay => 1 ns) port map (b => b);
    end for;
    for swapped : gate
      generic map (3 ns) port map (a => b, b => a);
    end for;
  end for;
end;
