-- Elementary functions of real numbers (LRM 16.6). An argument outside the domain is reported as an error.
package math_real is
  constant copyrightnotice : string := "vcomp's implementation of ieee.math_real";

  constant math_e : real := 2.718281828459045;
  constant math_1_over_e : real := 0.36787944117144233;
  constant math_pi : real := 3.141592653589793;
  constant math_2_pi : real := 6.283185307179586;
  constant math_1_over_pi : real := 0.3183098861837907;
  constant math_pi_over_2 : real := 1.5707963267948966;
  constant math_pi_over_3 : real := 1.0471975511965979;
  constant math_pi_over_4 : real := 0.7853981633974483;
  constant math_3_pi_over_2 : real := 4.71238898038469;
  constant math_log_of_2 : real := 0.6931471805599453;
  constant math_log_of_10 : real := 2.302585092994046;
  constant math_log2_of_e : real := 1.4426950408889634;
  constant math_log10_of_e : real := 0.4342944819032518;
  constant math_sqrt_2 : real := 1.4142135623730951;
  constant math_1_over_sqrt_2 : real := 0.7071067811865476;
  constant math_sqrt_pi : real := 1.772453850905516;
  constant math_deg_to_rad : real := 0.017453292519943295;
  constant math_rad_to_deg : real := 57.29577951308232;

  function sign(x : real) return real;
  function ceil(x : real) return real;
  function floor(x : real) return real;
  function round(x : real) return real;
  function trunc(x : real) return real;
  function "mod"(x, y : real) return real;
  function realmax(x, y : real) return real;
  function realmin(x, y : real) return real;
  procedure uniform(variable seed1, seed2 : inout positive; variable x : out real);

  function sqrt(x : real) return real;
  function cbrt(x : real) return real;
  function "**"(x : integer; y : real) return real;
  function "**"(x : real; y : real) return real;
  function exp(x : real) return real;
  function log(x : real) return real;
  function log2(x : real) return real;
  function log10(x : real) return real;
  function log(x, base : real) return real;

  function sin(x : real) return real;
  function cos(x : real) return real;
  function tan(x : real) return real;
  function arcsin(x : real) return real;
  function arccos(x : real) return real;
  function arctan(y : real) return real;
  function arctan(y, x : real) return real;

  function sinh(x : real) return real;
  function cosh(x : real) return real;
  function tanh(x : real) return real;
  function arcsinh(x : real) return real;
  function arccosh(x : real) return real;
  function arctanh(x : real) return real;
end package;
