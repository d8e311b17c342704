entity too_many_instances is
  generic (level : natural := 60);
end;

architecture test of too_many_instances is
begin
  deeper : if level > 0 generate
    left : entity work.too_many_instances generic map (level - 1);
    right : entity work.too_many_instances generic map (level - 1);  -- error: the limit of 20000000 instances
  end generate;
end;
