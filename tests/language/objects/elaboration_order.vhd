-- Elaboration may call a subprogram that names later declarations, as long as it does not reach them.
package stages is
  constant late : integer_vector;
  function pick(use_late : boolean) return integer;
end;

package body stages is
  function pick(use_late : boolean) return integer is
  begin
    for i in 1 to 2 loop
      if use_late then
        return late(late'high) + i;
      end if;
    end loop;
    return 7;
  end;
  constant early : integer := pick(false);
  constant late : integer_vector := (1, 2, early);
end;

use work.stages.all;

entity elaboration_order is
end;

architecture test of elaboration_order is
  constant afterwards : integer := pick(true);
begin
  process
    variable wanted : boolean := true;
  begin
    assert afterwards = 8 and pick(wanted) = 8 and pick(not wanted) = 7;
    report "PASSED";
    wait;
  end process;
end;
