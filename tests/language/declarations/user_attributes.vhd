-- options: --top=user_attributes
-- Attribute specifications for each class of named entity, and groups.
package marks is
  attribute mark : integer;
  attribute text : string;
  attribute mark of marks : package is 1;
end;

use work.marks.all;
entity never_instantiated is
  attribute text of never_instantiated : entity is "idle";
end;

use work.marks.all;
entity user_attributes is
  generic (g : integer := 20);
  attribute mark of g : constant is g + 1;
  attribute mark of user_attributes : entity is 2;
end;

architecture test of user_attributes is
  attribute mark of test : architecture is 3;
  type state is (idle, busy);
  type nibble is array (0 to 3) of bit;
  signal a, b, c : bit;
  function f(x : bit) return bit is begin return x; end;
  function f(x : integer) return bit is begin return '0'; end;
  attribute mark of state : type is 4;
  attribute mark of nibble : subtype is 5;
  attribute mark of busy : literal is 6;
  attribute mark of a : signal is 7;
  attribute mark of others : signal is 8;
  attribute mark of f [bit return bit] : function is 9;
  attribute text of all : function is "both";
  attribute mark of main : label is 10;
  group signals is (signal <>);
  group inputs : signals (a, b);
  attribute mark of inputs : group is 11;
begin
  main : process
  begin
    assert work.marks'mark = 1 and user_attributes'mark = 2 and test'mark = 3 and g'mark = 21;
    assert state'mark = 4 and nibble'mark = 5 and busy'mark = 6 and a'mark = 7 and c'mark = 8;
    assert f [bit return bit]'mark = 9 and f [integer return bit]'text = "both";
    assert main'mark = 10 and inputs'mark = 11 and work.never_instantiated'text = "idle";
    report "PASSED";
    wait;
  end process;
end;
