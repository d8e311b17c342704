-- What a run does depends on its seed: 3 fails, 4 ends with a status, and `stall` never ends while the file
-- `gate` says so.
use std.textio.all;

entity bench is
  generic (seed : natural := 1; note : string := "plain"; stall, early, width : natural := 0);
end entity;

architecture test of bench is
  signal state : natural := 1;
  signal spare : bit_vector(width downto 0);
  file log     : text open write_mode is "logs/states.txt";
begin
  process
    file gate    : text;
    variable row : line;
  begin
    write(row, early);
    writeline(log, row);
    wait for 10 ns;
    for i in 1 to 5 loop
      state <= (state * 31 + seed) mod 1009;
      wait for 1 ns;
      write(row, state);
      writeline(log, row);
    end loop;
    file_open(gate, "gate");
    readline(gate, row);
    while seed = stall and row.all = "shut" loop
      wait for 1 ns;
    end loop;
    assert seed /= 3 report note severity failure;
    if seed = 4 then
      std.env.finish(7);
    end if;
    wait;
  end process;
end architecture;
