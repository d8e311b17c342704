-- Arrays and records whose elements get their bounds later, and the attributes that name those subtypes.
library ieee;
use ieee.std_logic_1164.all;

entity unconstrained_elements is
end;

architecture test of unconstrained_elements is
  type rows is array (natural range <>) of bit_vector;
  type planes is array (natural range <>) of rows;
  type packet is record
    tag  : bit_vector;
    data : rows;
  end record;
  subtype byte_rows is rows(open)(7 downto 0);
  subtype small_packet is packet(tag(1 downto 0), data(0 to 1)(2 downto 0));
  type wires is record
    one  : std_ulogic;
    many : std_ulogic_vector(1 downto 0);
  end record;
  subtype shared_wires is (one resolved, many (resolved)) wires;
  signal net : shared_wires;
  signal wide : bit_vector(11 downto 4);

  function innermost_width(p : planes) return natural is
    variable scratch : bit_vector(p'element'element'range);
    variable row : p'element;
  begin
    return scratch'length * 10 + row'length;
  end;

  -- A pure function may ask for the bounds of a signal, since they never change.
  function all_ones return bit_vector is
    variable result : wide'subtype := (others => '1');
  begin
    return result(wide'range);
  end;

  procedure which(v : bit_vector; result : out natural) is begin result := 1; end;
  procedure which(v : std_ulogic_vector; result : out natural) is begin result := 2; end;
begin
  net <= ('Z', "1Z");
  net <= ('0', "Z0");

  process
    variable cube : planes(0 to 0)(1 to 2)(4 downto 0);
    variable bytes : byte_rows(0 to 2);
    variable p : small_packet := (tag => "10", data => (others => "101"));
    variable logic : std_ulogic;
    variable chosen : natural;
  begin
    assert innermost_width(cube) = 52 and bytes(2)'length = 8 and bytes'element'left = 7;
    assert p.data(1) = "101" and p.data'element'length = 3;
    assert all_ones = x"ff" and wide'range'left = 11;
    which(v(0) => logic, v(1) => logic, result => chosen);
    assert chosen = 2;
    wait for 0 ns;
    assert net = ('0', "10");
    report "PASSED";
    wait;
  end process;
end;
