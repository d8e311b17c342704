-- A resolution function reports, and then fails in the middle of an update. Its initial value crosses the cut.
entity failing_relay is
end entity;

architecture test of failing_relay is
  function sum (values : integer_vector) return integer is
    variable total : integer := 100;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    report "sum " & to_string(total);
    assert total < 130 report "too much" severity failure;
    return total;
  end function;

  signal early, failing, late : sum integer := 0;
  signal count, seen          : integer := 0;
begin
  count <= count + 1 after 2 ns;

  early   <= count / 2;
  early   <= 1;
  failing <= count;
  failing <= count * 2;
  late    <= -count;
  late    <= 2;
  seen    <= early + failing + late after 1 ns;

  reader : process (early, failing, late)
  begin
    report "read " & to_string(early) & " " & to_string(failing) & " " & to_string(late'last_value);
  end process;
end architecture;
