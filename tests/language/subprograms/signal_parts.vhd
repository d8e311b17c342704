-- A signal parameter may be associated in parts, from one signal or from several.
entity signal_parts is
end;

architecture test of signal_parts is
  signal a, b : bit;
  signal wide : bit_vector(3 downto 0);
  procedure await(signal pair : in bit_vector; seen : out bit_vector(0 to 1)) is
  begin
    wait on pair;
    assert pair'event;
    seen := pair;
  end;
  procedure set(signal pair : out bit_vector(0 to 1)) is
  begin
    pair <= "10";
  end;
begin
  b <= '1' after 2 ns;

  process
    variable seen : bit_vector(0 to 1);
  begin
    await(pair(0) => a, pair(1) => b, seen => seen);
    assert now = 2 ns and seen = "01" and b'event;
    set(pair(0) => wide(2), pair(1) => wide(1));
    wait for 0 ns;
    assert wide = "0100";
    report "PASSED";
    wait;
  end process;
end;
