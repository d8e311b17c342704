-- Complex numbers in Cartesian and polar form (LRM 16.6).
library ieee;
use ieee.math_real.all;

package math_complex is
  constant copyrightnotice : string := "vcomp's implementation of ieee.math_complex";

  type complex is record
    re : real;
    im : real;
  end record;
  subtype positive_real is real range 0.0 to real'high;
  subtype principal_value is real range -math_pi to math_pi;
  type complex_polar is record
    mag : positive_real;
    arg : principal_value;
  end record;

  constant math_cbase_1 : complex := (1.0, 0.0);
  constant math_cbase_j : complex := (0.0, 1.0);
  constant math_czero : complex := (0.0, 0.0);

  function cmplx(x : real; y : real := 0.0) return complex;
  function get_principal_value(x : real) return principal_value;
  function complex_to_polar(z : complex) return complex_polar;
  function polar_to_complex(z : complex_polar) return complex;

  function "="(l, r : complex_polar) return boolean;
  function "/="(l, r : complex_polar) return boolean;
  function "abs"(z : complex) return positive_real;
  function "abs"(z : complex_polar) return positive_real;
  function arg(z : complex) return principal_value;
  function arg(z : complex_polar) return principal_value;
  function "-"(z : complex) return complex;
  function "-"(z : complex_polar) return complex_polar;
  function conj(z : complex) return complex;
  function conj(z : complex_polar) return complex_polar;

  function sqrt(z : complex) return complex;
  function sqrt(z : complex_polar) return complex_polar;
  function exp(z : complex) return complex;
  function exp(z : complex_polar) return complex_polar;
  function log(z : complex) return complex;
  function log(z : complex_polar) return complex_polar;
  function log2(z : complex) return complex;
  function log2(z : complex_polar) return complex_polar;
  function log10(z : complex) return complex;
  function log10(z : complex_polar) return complex_polar;
  function log(z : complex; base : real) return complex;
  function log(z : complex_polar; base : real) return complex_polar;

  function sin(z : complex) return complex;
  function sin(z : complex_polar) return complex_polar;
  function cos(z : complex) return complex;
  function cos(z : complex_polar) return complex_polar;
  function sinh(z : complex) return complex;
  function sinh(z : complex_polar) return complex_polar;
  function cosh(z : complex) return complex;
  function cosh(z : complex_polar) return complex_polar;

  function "+"(l, r : complex) return complex;
  function "+"(l : real; r : complex) return complex;
  function "+"(l : complex; r : real) return complex;
  function "+"(l, r : complex_polar) return complex_polar;
  function "+"(l : real; r : complex_polar) return complex_polar;
  function "+"(l : complex_polar; r : real) return complex_polar;

  function "-"(l, r : complex) return complex;
  function "-"(l : real; r : complex) return complex;
  function "-"(l : complex; r : real) return complex;
  function "-"(l, r : complex_polar) return complex_polar;
  function "-"(l : real; r : complex_polar) return complex_polar;
  function "-"(l : complex_polar; r : real) return complex_polar;

  function "*"(l, r : complex) return complex;
  function "*"(l : real; r : complex) return complex;
  function "*"(l : complex; r : real) return complex;
  function "*"(l, r : complex_polar) return complex_polar;
  function "*"(l : real; r : complex_polar) return complex_polar;
  function "*"(l : complex_polar; r : real) return complex_polar;

  function "/"(l, r : complex) return complex;
  function "/"(l : real; r : complex) return complex;
  function "/"(l : complex; r : real) return complex;
  function "/"(l, r : complex_polar) return complex_polar;
  function "/"(l : real; r : complex_polar) return complex_polar;
  function "/"(l : complex_polar; r : real) return complex_polar;
end package;
