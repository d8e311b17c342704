-- Scalars to text and back. The compiler lowers 'image and 'value to the image_ and value_ functions,
-- which it finds by name: they must not be overloaded.
package vcomp_support is
  type long is range -9223372036854775807 - 1 to 9223372036854775807;
  type long_vector is array (natural range <>) of long;

  function image_integer(v : long) return string;
  function image_real(v : real) return string;
  function image_physical(v : long; unit : string) return string;

  function value_integer(s : string) return long;
  function value_real(s : string) return real;
  -- `names` holds the image of each literal or unit, followed by a line feed.
  function value_enumeration(s, names : string) return long;
  function value_physical(s, names : string; scales : long_vector) return long;

  -- With `digits` digits after the point, or as image_real for 0.
  function real_text(value : real; digits : natural) return string;
  function time_text(value, unit : time) return string;

  -- `s` is a signed abstract literal; `scale` multiplies it. A parse means something only if the test holds.
  function native_is_scaled(s : string; scale : long; allows_point : boolean) return boolean;
  function native_parse_scaled(s : string; scale : long) return long;
  function native_is_real(s : string) return boolean;
  function native_parse_real(s : string) return real;
  -- The position of `s` among `names`, or -1.
  function native_find_name(s, names : string) return integer;
end package;
