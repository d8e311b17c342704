-- A slow process sends pulses that leave no trace in the counter, which has run far ahead by then.
entity glitches is
  generic (effort : natural := 100_000);
end;

architecture test of glitches is
  signal pulse : bit;
  signal count : integer := 0;
begin
  source : process
    variable sum : integer := 1;
  begin
    for round in 1 to 4 loop
      wait for 20 ns;
      for i in 1 to effort loop
        sum := (sum * 31 + i) mod 65521;
      end loop;
      pulse <= '1', '0' after 100 ps;
    end loop;
    report to_string(sum);
    wait for 100 ns;
    report to_string(count);
    wait;
  end process;

  counter : process
  begin
    for step in 1 to 150 loop
      wait for 1 ns;
      if pulse = '1' and step mod 20 /= 0 then
        report "seen";
      end if;
      count <= count + step;
      report to_string(count);
    end loop;
    wait;
  end process;
end;
