entity access_types is
end;

architecture test of access_types is
  type node;
  type list is access node;
  type text is access string;
  type node is record
    name : text;
    rest : list;
  end record;
  type matrix is array (natural range <>, natural range <>) of real;
  type matrix_pointer is access matrix;
  type small is access integer range 3 to 9;
begin
  process
    variable head, gone : list;
    variable m : matrix_pointer;
    variable p, q : small;
    variable total : natural := 0;
  begin
    for i in 8 to 11 loop
      head := new node'(new string'("n" & integer'image(i)), head);
      wait for 1 ns;
    end loop;
    assert head.rest.name.all = "n10" and head.name'length = 3 and head.name(2 to 3) = "11";
    while head /= null loop
      total := total + head.name'length;
      gone := head;
      head := head.rest;
      deallocate(gone.name);
      deallocate(gone);
    end loop;
    assert total = 10 and gone = null;
    m := new matrix(1 to 2, total downto 8);
    m(2, 9) := 0.5;
    assert m'length(2) = 3 and m.all(2, 9) = 0.5 and m(1, 8) = real'left;
    p := new integer'(4);
    q := p;
    q.all := 8;
    assert p.all = 8;
    report "PASSED";
    wait;
  end process;
end;
