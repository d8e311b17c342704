-- Hiding, use clauses, contexts and explicit operators that replace implicit ones.
package first is
  type level is (low, high);
  function "="(a, b : level) return boolean;
  constant limit : integer := 1;
  function name return string;
end;

package body first is
  function "="(a, b : level) return boolean is begin return true; end;
  function name return string is begin return "first"; end;
end;

package second is
  constant limit : integer := 2;
  function name return integer;
end;

package body second is
  function name return integer is begin return 2; end;
end;

context logic is
  library ieee;
  use ieee.std_logic_1164.all;
end;

context work.logic;
use work.first.all, work.second.all;

entity visibility is
end;

architecture test of visibility is
  type cell;
  type link is access cell;
  type cell is record
    value : std_logic;
    rest  : link;
  end record;
  constant depth : integer := 1;
  type big is range -2 ** 40 to 2 ** 40;
begin
  outer : process
    constant depth : integer := 2;
    variable list : link := new cell'('1', new cell'('0', null));
    function inner return integer is
      constant depth : integer := 3;
    begin
      return 100 * test.depth + 10 * outer.depth + inner.depth;
    end;
  begin
    assert low = high and low /= high;
    assert name = "first" and name = 2 and work.first.limit + work.second.limit = 3;
    assert inner = 123 and list.rest.value = '0' and big'high / 2 ** 20 = 2 ** 20;
    report "PASSED";
    wait;
  end process;
end;
