-- Instances whose actuals do not fit their generics.
package sets is
  generic (type item; function less(a, b : item) return boolean);
  constant zero : item := 0; -- error: expected type item
end;

package sizes is
  generic (n : natural);
  package again is new work.sizes generic map (n); -- error: cannot be instantiated within itself
end;

package boxes is
  generic (type item; function image(x : item) return string is <>);
end;

package counts is
  generic (n : natural);
end;

package box_tools is
  generic (package box is new work.boxes generic map (<>));
end;

entity generics is
end;

architecture test of generics is
  use work.counts.all; -- error: an uninstantiated package
  package a is new work.boxes; -- error: generic "item" of "boxes" has no actual
  package b is new work.boxes generic map (bit); -- error: no "image" [bit return string] is visible here
  package c is new work.boxes generic map (bit, "not"); -- error: expected a subprogram with the signature
  package d is new work.counts generic map (n => 1, m => 2); -- error: has no generic "m"
  package e is new work.counts generic map (1);
  package f is new work.box_tools generic map (e); -- error: must be an instance of "boxes"
  package g is new std.textio; -- error: expected the name of an uninstantiated package
  function same generic (type t) parameter (x : t) return t is begin return x; end;
  constant k : bit := same('1'); -- error: an uninstantiated subprogram
  procedure p is new same generic map (bit); -- error: expected the name of an uninstantiated procedure
begin
end;
