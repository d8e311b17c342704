entity huge_signal is
end;

architecture test of huge_signal is
  type memory is array (natural) of bit_vector(31 downto 0);
  signal ram : memory;  -- error: larger than the limit of 1 GiB
begin
end;
