entity leaf is
  port (path : out string(1 to 22));
end;

architecture rtl of leaf is
  signal s : bit;
begin
  path <= s'path_name;
  assert s'instance_name = ":path_names(test):row(1):u@leaf(rtl):s" or
         s'instance_name = ":path_names(test):row(2):u@leaf(rtl):s";
end;

entity path_names is
end;

architecture test of path_names is
  type paths is array (1 to 2) of string(1 to 22);
  signal found : paths;
begin
  row : for i in 1 to 2 generate
    u : entity work.leaf port map (found(i));
  end generate;

  main : process
    variable v : integer;
  begin
    wait for 1 ns;
    assert found = (":path_names:row(1):u:s", ":path_names:row(2):u:s");
    assert v'path_name = ":path_names:main:v" and v'simple_name = "v";
    report "PASSED";
    wait;
  end process;
end;
