-- Classes, modes and defaults of interface objects, and their associations.
entity leaf is
  generic (size : natural);
  port (a : in bit; v : in bit_vector(0 to 2) := "000"; y : out bit);
end;

entity interfaces is
  generic (g : out bit; -- error: a generic must have mode in
           signal s : bit); -- error: a generic must be a constant
  port (i : in bit_vector(0 to 1);
        o : out bit_vector(i'range); -- error: cannot be named in the list that declares it
        l : linkage bit := '0'); -- error: cannot have a default
end;

architecture test of interfaces is
  function f(x : out bit) return bit is begin return '0'; end; -- error: must have mode in
  procedure p(signal x : bit := '0') is begin end; -- error: a signal parameter cannot have a default
  procedure q(x : buffer bit) is begin end; -- error: cannot have mode buffer
  function "abs"(a, b : bit) return bit is begin return a; end; -- error: takes one operand
  signal b : bit;
begin
  u1 : entity work.leaf port map (b); -- error: generic "size" of "leaf" has no actual and no default
  u2 : entity work.leaf generic map (1) port map (a => b, a => b); -- error: associated more than once
  u3 : entity work.leaf generic map (1) port map (a => b, v(0) => b, v(2) => b); -- error: is not associated
  u4 : entity work.leaf generic map (1) port map (a => b, y => i(0)); -- error: cannot be connected to port "i"
  u5 : entity work.leaf generic map (1, 2) port map (b); -- error: too many actuals
end;
