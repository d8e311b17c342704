library ieee;
use ieee.std_logic_1164.all;

package c is
  type triple is array (0 to 2) of integer;
  type triple_access is access triple;
  type grid is array (integer range <>, integer range <>) of real;
  type sample is record
    valid : boolean;
    count : integer;
    level : real;
  end record;

  function mix (a : integer; x : real; b : std_logic; t : time; y : real) return real;
  attribute foreign of mix : function is "VHPIDIRECT mix";
  function many (a, b, c, d, e, f, g, h, i : integer) return integer;
  attribute foreign of many : function is "VHPIDIRECT many";
  function next_ticket return integer;
  attribute foreign of next_ticket : function is "VHPIDIRECT next_ticket";
  function is_odd (n : integer) return boolean;
  attribute foreign of is_odd : function is "VHPIDIRECT is_odd";
  procedure divide (a, b : integer; quotient : out integer; remainders : inout integer);
  attribute foreign of divide : procedure is "VHPIDIRECT divide";
  procedure shout (text : inout string);
  attribute foreign of shout : procedure is "VHPIDIRECT shout";
  function describe (g : grid) return integer;
  attribute foreign of describe : function is "VHPIDIRECT describe";
  function reversed (t : triple) return triple;
  attribute foreign of reversed : function is "VHPIDIRECT reversed";
  procedure bump (s : inout sample);
  attribute foreign of bump : procedure is "VHPIDIRECT bump";
  impure function shared_triple return triple_access;
  attribute foreign of shared_triple : function is "VHPIDIRECT shared_triple";
  procedure rotate (variable t : in triple_access);
  attribute foreign of rotate : procedure is "VHPIDIRECT rotate";
  function cube_root (x : real) return real;
  attribute foreign of cube_root : function is "VHPIDIRECT cbrt";
end;

library ieee;
use ieee.std_logic_1164.all;
use work.c.all;

entity calls is
end;

architecture test of calls is
begin
  process
    variable quotient, remainders : integer := 10;
    variable text                 : string(3 to 7) := "quiet";
    variable g                    : grid(2 downto 1, -1 to 1) := ((1.0, 2.0, 3.0), (4.0, 5.0, 6.0));
    variable s                    : sample := (false, 41, 1.5);
    variable theirs               : triple_access := shared_triple;
    variable ours                 : triple_access := new triple'(1, 2, 3);
  begin
    assert mix(-3, 0.5, '1', 2 ps, 0.25) = 2000.75 severity failure;
    assert many(1, 2, 3, 4, 5, 6, 7, 8, -9) = 123456771 severity failure;
    -- The function is declared pure, and is still called each time.
    for expected in 1 to 3 loop
      assert next_ticket = expected severity failure;
    end loop;
    assert is_odd(257) and not is_odd(256) severity failure;
    divide(17, 5, quotient, remainders);
    assert quotient = 3 and remainders = 12 severity failure;
    shout(text(4 to 7));
    assert text = "qUIET" severity failure;
    assert describe(g) = 2123 + 6 severity failure;
    assert reversed((4, 5, 6)) = (6, 5, 4) severity failure;
    bump(s);
    assert s = (true, 42, 3.0) severity failure;
    wait for 1 ns;
    theirs(0) := theirs(2) + 1;
    rotate(theirs);
    assert theirs.all = (8, 9, 10) severity failure;
    ours(1) := 20;
    rotate(ours);
    assert ours.all = (20, 3, 1) severity failure;
    assert abs (cube_root(27.0) - 3.0) < 1.0e-9 severity failure;
    report "PASSED";
    wait;
  end process;
end;
