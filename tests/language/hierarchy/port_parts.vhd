-- Ports that are associated element by element, left open, or given slices.
entity swapper is
  port (i : in bit_vector; o : out bit_vector(3 downto 0) := "1001"; idle : in integer := 7; seen : out integer);
end;

architecture rtl of swapper is
begin
  o(2 downto 1) <= i(i'low) & i(i'high) after 1 ns;
  seen <= idle + i'length;
end;

entity port_parts is
end;

architecture test of port_parts is
  signal a, b, c : bit;
  signal pair : bit_vector(0 to 2);
  signal wide : bit_vector(15 downto 0);
  signal first, second : integer;
begin
  scattered : entity work.swapper
    port map (i(0) => a, i(1) => '0', i(2) => b, o(3 downto 1) => pair, o(0) => c, seen => first);
  sliced : entity work.swapper
    port map (i => wide(3 downto 0), o => wide(11 downto 8), idle => 1, seen => second);

  process
  begin
    assert pair = "100" and c = '1' and wide = x"0900";
    a <= '1';
    wide(3 downto 0) <= "1000";
    wait for 2 ns;
    assert pair = "110" and wide = x"0B08";
    assert first = 10 and second = 5;
    report "PASSED";
    wait;
  end process;
end;
