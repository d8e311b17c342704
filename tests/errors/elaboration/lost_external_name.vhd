entity lost_external_name is
end;

architecture test of lost_external_name is
begin
  << signal nowhere.s : bit >> <= '1';  -- error: finds no elaborated instance, block or generate body "nowhere"
end;
