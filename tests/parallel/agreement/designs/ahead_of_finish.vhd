-- Nothing holds these processes back, so they run past the finish. None of that may show, even in files.
use std.textio.all;

entity ahead_of_finish is
end entity;

architecture test of ahead_of_finish is
  signal ticks, slow : natural := 0;
  signal echo        : natural := 0;
begin
  ticks <= ticks + 1 after 1 ns;
  echo  <= slow;

  before_finish : process (ticks)
  begin
    report "first " & to_string(ticks);
  end process;

  writer : process
    file log, scratch : text;
    variable buffered : line;
    variable number   : integer;
  begin
    file_open(log, "log.txt", write_mode);
    for i in 1 to 400 loop
      wait for 1 ns;
      write(log, "step " & to_string(i) & LF);
      file_open(scratch, "scratch" & to_string(i / 16) & ".txt", write_mode);
      write(scratch, to_string(i) & LF);
      file_close(scratch);
      file_open(scratch, "scratch" & to_string(i / 16) & ".txt", read_mode);
      readline(scratch, buffered);
      read(buffered, number);
      assert number = i severity failure;
      file_close(scratch);
      file_open(scratch, "appended.txt", append_mode);
      write(scratch, ".");
      file_close(scratch);
    end loop;
    wait;
  end process;

  finisher : process
  begin
    for i in 1 to 200 loop
      slow <= slow + 1;
      wait until echo = i;
    end loop;
    wait for 40 ns;
    std.env.finish(7);
  end process;

  after_finish : process (ticks)
  begin
    write(output, "second " & to_string(ticks) & LF);
  end process;

  too_late : process
    variable zero : natural := 0;
  begin
    wait for 41 ns;
    report to_string(1 / zero);
  end process;
end architecture;
