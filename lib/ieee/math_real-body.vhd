use std.vcomp_support.all;

package body math_real is
  function native_round_up(x : real) return real;
  function native_round_down(x : real) return real;
  function native_round_nearest(x : real) return real;
  function native_round_inward(x : real) return real;
  function native_square_root(x : real) return real;
  function native_cube_root(x : real) return real;
  function native_exponential(x : real) return real;
  function native_natural_log(x : real) return real;
  function native_binary_log(x : real) return real;
  function native_decimal_log(x : real) return real;
  function native_sine(x : real) return real;
  function native_cosine(x : real) return real;
  function native_tangent(x : real) return real;
  function native_arc_sine(x : real) return real;
  function native_arc_cosine(x : real) return real;
  function native_hyperbolic_sine(x : real) return real;
  function native_hyperbolic_cosine(x : real) return real;
  function native_hyperbolic_tangent(x : real) return real;
  function native_area_sine(x : real) return real;
  function native_area_cosine(x : real) return real;
  function native_area_tangent(x : real) return real;
  function native_arc_tangent(y, x : real) return real;
  function native_power(x, y : real) return real;

  -- Reports a domain error, and gives the value that the standard prescribes for it.
  function refused(problem : string; result : real) return real is
  begin
    assert false report problem severity error;
    return result;
  end;

  -- Only an exponential can overflow.
  function bounded(value : real) return real is
  begin
    if abs value <= real'high then return value; end if;
    assert false report "X > LOG(REAL'HIGH) in EXP(X)" severity note;
    return sign(value) * real'high;
  end;

  -- The standard makes the circular functions exact at multiples of math_pi_over_2, which the machine's
  -- are not. This is the angle to compare with them.
  function reduced(x : real) return real is
  begin
    return abs x - floor(abs x / math_2_pi) * math_2_pi;
  end;

  function sign(x : real) return real is
  begin
    if x > 0.0 then return 1.0; elsif x < 0.0 then return -1.0; else return 0.0; end if;
  end;

  function ceil(x : real) return real is begin return native_round_up(x); end;
  function floor(x : real) return real is begin return native_round_down(x); end;
  function round(x : real) return real is begin return native_round_nearest(x); end;
  function trunc(x : real) return real is begin return native_round_inward(x); end;

  function "mod"(x, y : real) return real is
  begin
    if y = 0.0 then return refused("MOD(X, 0.0) is undefined", 0.0); end if;
    return x - floor(x / y) * y;
  end;

  function realmax(x, y : real) return real is begin if x >= y then return x; else return y; end if; end;
  function realmin(x, y : real) return real is begin if x <= y then return x; else return y; end if; end;

  -- L'Ecuyer's combination of two multiplicative generators, with the constants that the standard fixes.
  procedure uniform(variable seed1, seed2 : inout positive; variable x : out real) is
    variable difference : integer;
  begin
    if seed1 > 2147483562 then
      x := refused("SEED1 > 2147483562 in UNIFORM", 0.0);
    elsif seed2 > 2147483398 then
      x := refused("SEED2 > 2147483398 in UNIFORM", 0.0);
    else
      seed1 := integer(long(seed1) * 40014 rem 2147483563);
      seed2 := integer(long(seed2) * 40692 rem 2147483399);
      difference := seed1 - seed2;
      if difference < 1 then difference := difference + 2147483562; end if;
      x := real(difference) * 4.656613e-10;
    end if;
  end;

  function sqrt(x : real) return real is
  begin
    if x < 0.0 then return refused("X < 0.0 in SQRT(X)", 0.0); end if;
    return native_square_root(x);
  end;

  function cbrt(x : real) return real is begin return native_cube_root(x); end;

  function "**"(x : integer; y : real) return real is
  begin
    if x < 0 and y /= 0.0 then return refused("X < 0 and Y /= 0.0 in X**Y", 0.0); end if;
    if x = 0 and y <= 0.0 then return refused("X = 0 and Y <= 0.0 in X**Y", 0.0); end if;
    return bounded(native_power(real(x), y));
  end;

  function "**"(x : real; y : real) return real is
  begin
    if x < 0.0 and y /= 0.0 then return refused("X < 0.0 and Y /= 0.0 in X**Y", 0.0); end if;
    if x = 0.0 and y <= 0.0 then return refused("X = 0.0 and Y <= 0.0 in X**Y", 0.0); end if;
    return bounded(native_power(x, y));
  end;

  function exp(x : real) return real is begin return bounded(native_exponential(x)); end;

  function log(x : real) return real is
  begin
    if x <= 0.0 then return refused("X <= 0.0 in LOG(X)", real'low); end if;
    return native_natural_log(x);
  end;

  function log2(x : real) return real is
  begin
    if x <= 0.0 then return refused("X <= 0.0 in LOG2(X)", real'low); end if;
    return native_binary_log(x);
  end;

  function log10(x : real) return real is
  begin
    if x <= 0.0 then return refused("X <= 0.0 in LOG10(X)", real'low); end if;
    return native_decimal_log(x);
  end;

  function log(x, base : real) return real is
  begin
    if x <= 0.0 then return refused("X <= 0.0 in LOG(X, BASE)", real'low); end if;
    if base <= 0.0 or base = 1.0 then
      return refused("BASE <= 0.0 or BASE = 1.0 in LOG(X, BASE)", real'low);
    end if;
    return native_natural_log(x) / native_natural_log(base) + 0.0;
  end;

  function sin(x : real) return real is
    constant angle : real := reduced(x);
  begin
    if angle = 0.0 or angle = math_pi or angle = math_2_pi then return 0.0; end if;
    return native_sine(x);
  end;

  function cos(x : real) return real is
    constant angle : real := reduced(x);
  begin
    if angle = math_pi_over_2 or angle = math_3_pi_over_2 then return 0.0; end if;
    return native_cosine(x);
  end;

  function tan(x : real) return real is
    constant angle : real := reduced(x);
  begin
    if angle = math_pi_over_2 then
      return refused("X is a multiple of MATH_PI_OVER_2 in TAN(X)", sign(x) * real'high);
    elsif angle = math_3_pi_over_2 then
      return refused("X is a multiple of MATH_3_PI_OVER_2 in TAN(X)", sign(x) * real'low);
    end if;
    if angle = 0.0 or angle = math_pi or angle = math_2_pi then return 0.0; end if;
    return native_tangent(x);
  end;

  function arcsin(x : real) return real is
  begin
    if abs x > 1.0 then return refused("ABS(X) > 1.0 in ARCSIN(X)", x); end if;
    return native_arc_sine(x);
  end;

  function arccos(x : real) return real is
  begin
    if abs x > 1.0 then return refused("ABS(X) > 1.0 in ARCCOS(X)", x); end if;
    return native_arc_cosine(x);
  end;

  function arctan(y : real) return real is begin return native_arc_tangent(y, 1.0); end;

  function arctan(y, x : real) return real is
  begin
    if y = 0.0 and x = 0.0 then return refused("ARCTAN(0.0, 0.0) is undetermined", 0.0); end if;
    if y = 0.0 then return native_arc_tangent(0.0, x); end if;
    return native_arc_tangent(y, x);
  end;

  function sinh(x : real) return real is begin return bounded(native_hyperbolic_sine(x)); end;
  function cosh(x : real) return real is begin return bounded(native_hyperbolic_cosine(x)); end;
  function tanh(x : real) return real is begin return native_hyperbolic_tangent(x); end;
  function arcsinh(x : real) return real is begin return native_area_sine(x); end;

  function arccosh(x : real) return real is
  begin
    if x < 1.0 then return refused("X < 1.0 in ARCCOSH(X)", x); end if;
    return native_area_cosine(x);
  end;

  function arctanh(x : real) return real is
  begin
    if abs x >= 1.0 then return refused("ABS(X) >= 1.0 in ARCTANH(X)", x); end if;
    return native_area_tangent(x);
  end;
end package body;
