-- The last value of a composite signal is its whole value before the latest event on any part.
entity last_values is
end;

architecture test of last_values is
  signal word : bit_vector(0 to 2) := "100";
begin
  process
  begin
    assert word'last_value = "100";
    word <= "110";
    wait on word;
    assert word'last_value = "100";
    word <= "111";
    wait for 1 ns;
    assert word'last_value = "110" and word(0 to 1)'last_value = "10" and word(1)'last_value = '0';
    report "PASSED";
    wait;
  end process;
end;
