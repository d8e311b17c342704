-- Aliases of objects, types, literals, subprograms and packages.
package colours is
  type colour is (red, green, blue);
  type distance is range 0 to 1e6 units mm; m = 1000 mm; end units;
  function next_of(c : colour) return colour;
end;

package body colours is
  function next_of(c : colour) return colour is begin return colour'succ(c); end;
end;

entity aliases is
end;

architecture test of aliases is
  alias palette is work.colours;
  alias hue is palette.colour;
  alias span is work.colours.distance;
  alias verde is green [return hue];
  alias "+" is palette.next_of [hue return hue];
  alias both is "and" [bit, bit return bit];
  type pair is record
    low, high : bit_vector(3 downto 0);
  end record;
  signal s : pair := (x"1", x"8");
  alias top : bit_vector(1 to 4) is s.high;
  alias same : bit_vector is s.low;
  attribute mark : integer;
  constant c : integer := 1;
  alias other_c is c;
  attribute mark of other_c : constant is 5;
begin
  process
    use work.colours.colour;
    variable h : colour := red;
  begin
    assert +h = verde and h < blue and 2 m = 2000 mm and both('1', '0') = '0';
    assert top(1) = '1' and same'left = 3 and c'mark = 5 and other_c'mark = 5;
    top(4) <= '1';
    wait for 0 ns;
    assert s.high = x"9";
    report "PASSED";
    wait;
  end process;
end;
