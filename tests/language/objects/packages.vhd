-- Deferred constants, package signals, and shared variables that elaboration has already changed.
package registry is
  constant width : natural;
  signal flag : boolean;
  type counter is protected
    impure function next_id return natural;
  end protected;
  shared variable ids : counter;
end;

package body registry is
  constant width : natural := 3;
  type counter is protected body
    variable last : natural := 0;
    impure function next_id return natural is
    begin
      last := last + 1;
      return last;
    end;
  end protected body;
end;

use work.registry.all;

entity member is
  port (id : out natural);
end;

architecture rtl of member is
  constant own : natural := ids.next_id;
begin
  id <= own * width when flag else 0;
end;

use work.registry.all;

entity packages is
end;

architecture test of packages is
  signal a, b : natural;
begin
  first : entity work.member port map (a);
  second : entity work.member port map (b);

  process
  begin
    flag <= true;
    wait for 1 ns;
    assert a = 3 and b = 6 and ids.next_id = 3;
    report "PASSED";
    wait;
  end process;
end;
