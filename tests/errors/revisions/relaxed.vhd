-- options: --relaxed
-- What --relaxed accepts still gets a warning.
package p is
  procedure q(a : bit);
end;

package body p is
  procedure q(a : in bit) is begin end; -- warning: does not conform
end;

entity relaxed is
  generic (g : integer := 1);
end;

architecture test of relaxed is
  shared variable plain : integer; -- warning: must be of a protected type
  signal s : integer;
  function f return integer is begin return s; end; -- warning: cannot refer to signal "s"
begin
  process
  begin
    case s is
      when g => null; -- warning: must be locally static
      when others => null;
    end case;
    wait;
  end process;
end;
