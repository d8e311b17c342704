-- A quick source, a slower sink, and no end unless a generic gives one.
entity endless is
  generic (steps : natural := natural'high; hangs : boolean := false);
end entity;

architecture test of endless is
  signal count, sum : natural := 0;
begin
  source : process
    file marker : std.textio.text;
  begin
    report "started";
    for i in 1 to steps loop
      count <= i;
      wait for 1 ns;
      if hangs and i = 2 then
        std.textio.file_open(marker, "hanging", write_mode);
        loop
        end loop;
      end if;
    end loop;
    wait;
  end process;

  sink : process (count)
    variable total : natural := 0;
  begin
    for i in 1 to 300 loop
      total := (total + count) mod 1_000_003;
    end loop;
    sum <= total;
  end process;
end architecture;
