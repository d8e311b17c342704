-- A name is no pattern for a message, and only code that elaboration runs can be too early.
package early is
  constant \late{0}{{\ : integer;
  function pick(is_late : boolean) return integer;
end package;

package body early is
  function pick(is_late : boolean) return integer is
    variable n : integer := 1;
  begin
    while is_late and n = 1 loop
      n := \late{0}{{\;
    end loop;
    return n;
  end function;

  constant fine        : integer := pick(false);
  constant wrong       : integer := pick(true);  -- error: "\late{0}{{\" is used before it is elaborated
  constant \late{0}{{\ : integer := 2;
end package body;

use work.early.all;

entity braces_in_a_name is
end;

architecture test of braces_in_a_name is
  constant n : integer := pick(false);
begin
end;
