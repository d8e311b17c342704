entity sized is
  generic (width : positive := 1);
  port (d : in bit_vector(width - 1 downto 0));
end;

architecture rtl of sized is
begin
end;

entity bad_values is
  generic (zero : integer := 0);
end;

architecture test of bad_values is
  signal v : bit_vector(zero + 3 downto 0);
begin
  a : entity work.sized generic map (zero) port map (v);  -- error: the value 0 is outside the range 1 to
  b : entity work.sized generic map (zero + 2) port map (v);  -- error: has length 4, but length 2 is needed
end;
