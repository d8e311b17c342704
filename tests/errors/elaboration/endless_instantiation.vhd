-- Each instance of the function makes another.
entity endless_instantiation is
end;

architecture test of endless_instantiation is
  function f generic (type t) parameter (x : integer) return integer is
    function g is new f generic map (t); -- error: nested more than 200 deep
  begin
    return g(x - 1);
  end;
  function h is new f generic map (bit);
  signal s : integer := 3;
begin
  s <= h(s);
end;
