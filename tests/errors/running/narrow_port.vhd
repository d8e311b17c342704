entity counter_display is
  port (digit : in integer range 0 to 9);
end;

architecture rtl of counter_display is
begin
end;

entity narrow_port is
end;

architecture test of narrow_port is
  signal count : integer := 9;
begin
  count <= 10 after 1 ns;
  u : entity work.counter_display port map (count);  -- run-error: the value 10 is outside the range 0 to 9
end;
