-- The guard is slow to say that all is well, and a victim that speculates meanwhile walks into the trap.
use std.textio.all;

entity traps is
  generic (trap : string := "error"; effort : natural := 300_000);
end;

architecture test of traps is
  signal is_safe : boolean := false;
  signal result, echo : integer := 0;
begin
  guard : process
    variable sum : integer := 1;
  begin
    wait for 1 ns;
    for i in 1 to effort loop
      sum := (sum * 31 + i) mod 65521;
    end loop;
    result <= sum;
    is_safe <= trap /= "beyond";
    if trap = "beyond" then
      std.env.finish;
    end if;
    wait;
  end process;

  victim : process
    type cell is access integer;
    file evidence : text;
    variable pointer : cell;
    variable spin : integer := 1;
  begin
    wait for 5 ns;
    while trap = "beyond" and spin >= 0 loop
      spin := (spin * 5 + 1) mod 1024;
    end loop;
    while trap /= "beyond" and not is_safe loop
      spin := (spin * 5 + 1) mod 1024;
      exit when spin < 0;
      if trap = "error" then
        pointer.all := spin;
      elsif trap = "finish" then
        std.env.finish(3);
      elsif trap = "printing" then
        report "trapped";
      elsif trap = "allocating" then
        deallocate(pointer);
        pointer := new integer'(spin);
      elsif trap = "file" then
        file_open(evidence, "evidence.txt", write_mode);
      elsif trap = "deltas" then
        echo <= echo + 1;
        wait on echo;
      end if;
    end loop;
    report "unharmed, with " & to_string(spin);
    wait;
  end process;
end;
