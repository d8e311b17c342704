-- Procedures that wait, recursively, with signal, variable and unconstrained parameters.
entity waiting_procedures is
end;

architecture test of waiting_procedures is
  signal clk, serial : bit;
  signal received : bit_vector(1 to 5);

  procedure ticks(count : natural; waited : inout time) is
    constant start : time := now;
  begin
    if count = 0 then
      return;
    end if;
    wait until clk = '1';
    waited := waited + (now - start);
    ticks(count - 1, waited);
  end;

  procedure send(data : bit_vector; signal wire : out bit) is
    variable kept : bit_vector(data'range) := data;
  begin
    for i in data'range loop
      wire <= kept(i) and data(i);
      wait until clk = '1';
    end loop;
  end;
begin
  clk <= not clk after 5 ns when now < 200 ns;
  received <= received(2 to 5) & serial when clk'event and clk = '1';

  process
    variable waited : time := 0 ns;
    variable calls : natural := 0;
    procedure pause is
    begin
      calls := calls + 1;
      wait on serial for 1 ns;
    end;
  begin
    ticks(3, waited);
    assert waited = 25 ns and now = 25 ns;
    send("10" & bit_vector'("110"), serial);
    pause;
    pause;
    assert received = "10110" and calls = 2 and now = 77 ns;
    report "PASSED";
    wait;
  end process;
end;
