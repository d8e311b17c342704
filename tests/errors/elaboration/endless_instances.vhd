entity endless_instances is
  generic (level : natural := 0);
end;

architecture test of endless_instances is
begin
  left : entity work.endless_instances generic map (level + 1);  -- error: nested more than 1000 deep
  right : entity work.endless_instances generic map (level + 1);
end;
