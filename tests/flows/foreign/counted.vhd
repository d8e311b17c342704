-- Two processes count in C. A third, which they do not depend on, is slow to reach the end of the run.
entity counted is
end;

architecture test of counted is
  procedure count is
  begin
  end;
  attribute foreign of count : procedure is "VHPIDIRECT count";
  signal work_done : integer := 0;
begin
  callers : for i in 1 to 2 generate
    process
    begin
      wait for 10 ns;
      count;
    end process;
  end generate;

  process
  begin
    for i in 1 to 2050 loop
      work_done <= i;
      wait for 100 ps;
    end loop;
    std.env.finish;
  end process;
end;
