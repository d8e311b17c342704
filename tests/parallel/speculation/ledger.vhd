-- A clerk reads a file and writes two, with a rate that a slow process sets. It also fills a large memory, thinly.
use std.textio.all;

entity ledger is
  generic (effort : natural := 20_000);
end;

architecture test of ledger is
  signal rate : integer := 0;
  signal memory : integer_vector(0 to 2**20 - 1);
begin
  bank : process
    variable sum : integer := 1;
  begin
    for round in 1 to 20 loop
      wait for 10 ns;
      for i in 1 to effort loop
        sum := (sum * 31 + i) mod 65521;
      end loop;
      rate <= sum mod 100;
    end loop;
    wait;
  end process;

  clerk : process
    file amounts, book : text;
    variable row : line;
    variable amount : integer;
    variable total : integer := 0;
  begin
    file_open(amounts, "amounts.txt", write_mode);
    for i in 1 to 200 loop
      write(row, i * i mod 97);
      writeline(amounts, row);
    end loop;
    file_close(amounts);
    file_open(amounts, "amounts.txt", read_mode);
    file_open(book, "first.txt", write_mode);
    for entry in 1 to 150 loop
      wait for 1500 ps;
      for skipped in 0 to rate mod 2 loop
        exit when endfile(amounts);
        readline(amounts, row);
        read(row, amount);
      end loop;
      total := total + amount * rate + memory((total * 4099) mod memory'length) mod 2;
      memory((total * 4099) mod memory'length) <= total;
      write(row, total);
      writeline(book, row);
      if entry = 80 then
        file_close(book);
        file_open(book, "second.txt", write_mode);
      end if;
    end loop;
    report to_string(total);
    wait;
  end process;
end;
