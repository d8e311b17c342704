-- Instances that share their code still have signals of their own.
entity cell is
  generic (start : integer := 5);
  port (seen : out integer);
end;

architecture rtl of cell is
  signal state : integer := start;
  signal poked : bit_vector(3 downto 0);
begin
  seen <= state;
end;

entity external_names is
end;

architecture test of external_names is
  signal a, b : integer;
  alias second is << signal .external_names.row(2).u.state : integer >>;
begin
  process
  begin
    assert << constant first.start : integer >> = 5;
    << signal first.poked : bit_vector(3 downto 0) >> <= "0110";
    second <= force 9;
    wait for 1 ns;
    assert a = 5 and b = 9 and second = 9;
    assert << signal first.poked : bit_vector >> = "0110";
    assert << signal row(2).u.poked : bit_vector >> = "0000";
    second <= release;
    wait for 1 ns;
    assert b = 5;
    report "PASSED";
    wait;
  end process;

  first : entity work.cell port map (a);
  row : for i in 2 to 2 generate
    u : entity work.cell port map (b);
  end generate;
end;
