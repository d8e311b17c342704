-- The stored logs are of this very text. `request` wakes its reader, and `answer` is only sampled.
entity exchange is end;

architecture test of exchange is
  signal request, answer : integer := 0;
begin
  asker : process begin
    for i in 1 to 3 loop
      request <= i;
      wait for 10 ns;
      report "answer " & integer'image(answer);
    end loop;
    wait;
  end process;

  answer <= 10 * request after 2 ns;
end;
