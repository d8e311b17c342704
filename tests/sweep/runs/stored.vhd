-- The source of version2.ivf, which has a generic, a derivation and a use of a cell.
entity stored is
  generic (seed : natural := 1; name : string := "run");
end entity;

architecture test of stored is
  signal square : natural := seed * seed;
begin
  process
  begin
    wait for 1 ns;
    report name & " " & to_string(seed) & " has " & to_string(square);
    assert seed /= 2 report "unlucky" severity failure;
    wait;
  end process;
end architecture;
