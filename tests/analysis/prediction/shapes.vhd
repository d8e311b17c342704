-- Designs whose speed-up is known when activations cost far more than messages.

entity islands is
  generic (count : positive := 8; ticks : positive := 200);
end;
architecture test of islands is
begin
  each : for k in 1 to count generate
    signal n : integer := 0;
  begin
    process begin
      for i in 1 to ticks loop
        wait for 1 ns;
        n <= n + 1;
      end loop;
      assert n = ticks - 1 report "lost count";
      wait;
    end process;
  end generate;
end;

-- One token goes round, so only one process ever has work.
entity token_ring is end;
architecture test of token_ring is
  signal token : integer_vector(0 to 7) := (others => 0);
begin
  each : for k in token'range generate
    process begin
      if k = 0 then token((k + 1) mod 8) <= 1 after 1 ns; end if;
      loop
        wait on token(k);
        assert token(k) > 0 report "lost token";
        token((k + 1) mod 8) <= token(k) + 1 after 1 ns;
      end loop;
    end process;
  end generate;
end;

entity idle is end;
architecture test of idle is
begin
end;

entity pipeline is end;

architecture test of pipeline is
  signal first, second : integer := 0;
begin
  first <= first + 1 after 1 ns;
  process (first) begin
    second <= first;
    assert first >= 0;
  end process;
end;
