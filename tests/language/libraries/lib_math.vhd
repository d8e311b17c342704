-- math_real and math_complex: the values that the standard fixes, and the sequence of uniform.
library ieee;
use ieee.math_real.all;
use ieee.math_complex.all;

entity lib_math is
end;

architecture test of lib_math is
  function near(a, b : real) return boolean is
  begin
    return abs (a - b) < 1.0e-7;
  end;
begin
  process
    variable seed1 : positive := 2147483562;
    variable seed2 : positive := 1;
    variable x : real;
    variable z : complex := (3.0, -4.0);
  begin
    uniform(seed1, seed2, x);
    assert seed1 = 2147443549 and seed2 = 40692 and x = 2147402857.0 * 4.656613e-10;
    uniform(seed1, seed2, x);
    assert seed1 = 546363367 and seed2 = 1655838864 and x = 1038008065.0 * 4.656613e-10;

    assert round(-2.5) = -3.0 and floor(-2.5) = -3.0 and trunc(-2.5) = -2.0;
    assert real'image(ceil(-0.5)) = "0.0" and (-7.5) mod 2.0 = 0.5;
    assert sin(math_pi) = 0.0 and cos(math_pi_over_2) = 0.0 and cos(math_pi) = -1.0;
    assert log(math_e) = 1.0 and arctan(0.0, -1.0) = math_pi and near(2.0 ** 0.5, math_sqrt_2);
    for bits in 1 to 30 loop
      assert integer(ceil(log2(real(2 ** bits)))) = bits;
      assert integer(ceil(log2(real(2 ** bits + 1)))) = bits + 1;
    end loop;

    assert near(abs z, 5.0) and z * conj(z) = cmplx(25.0);
    assert near(sqrt(z).re, 2.0) and near(sqrt(z).im, -1.0);
    assert exp(cmplx(0.0, math_pi)) = cmplx(-1.0);
    assert near(arg(-complex_to_polar(math_cbase_j)), -math_pi_over_2);
    report "PASSED";
    wait;
  end process;
end;
