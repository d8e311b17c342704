package body math_complex is
  constant polar_zero : complex_polar := (0.0, 0.0);

  function fails(condition : boolean; problem : string) return boolean is
  begin
    assert not condition report problem severity error;
    return condition;
  end;

  -- The subtype principal_value includes -math_pi, but no polar number may use it.
  function is_invalid(z : complex_polar; name, call : string) return boolean is
  begin
    assert z.arg /= -math_pi report name & ".ARG = -MATH_PI in " & call severity error;
    return z.arg = -math_pi;
  end;

  function is_bad_base(base : real) return boolean is
  begin
    return fails(base <= 0.0 or base = 1.0, "BASE <= 0.0 or BASE = 1.0 in LOG(Z,BASE)");
  end;

  function polar(x : real) return complex_polar is begin return complex_to_polar((x, 0.0)); end;

  function cmplx(x : real; y : real := 0.0) return complex is begin return (x, y); end;

  function get_principal_value(x : real) return principal_value is
    variable angle : real;
  begin
    if x > -math_pi and x <= math_pi then return x; end if;
    angle := realmax(0.0, realmin(x mod math_2_pi, math_2_pi));
    if angle > math_pi then angle := angle - math_2_pi; end if;
    return angle;
  end;

  function complex_to_polar(z : complex) return complex_polar is begin return (abs z, arg(z)); end;

  function polar_to_complex(z : complex_polar) return complex is
  begin
    if is_invalid(z, "Z", "POLAR_TO_COMPLEX(Z)") then return math_czero; end if;
    return (z.mag * cos(z.arg), z.mag * sin(z.arg));
  end;

  function "="(l, r : complex_polar) return boolean is
  begin
    if is_invalid(l, "L", "=(L,R)") or is_invalid(r, "R", "=(L,R)") then return false; end if;
    return l.mag = r.mag and (l.mag = 0.0 or l.arg = r.arg);
  end;

  function "/="(l, r : complex_polar) return boolean is
  begin
    if is_invalid(l, "L", "/=(L,R)") or is_invalid(r, "R", "/=(L,R)") then return false; end if;
    return not (l = r);
  end;

  function "abs"(z : complex) return positive_real is
  begin
    if z.re = 0.0 or z.im = 0.0 then return abs z.re + abs z.im; end if;
    return sqrt(z.re * z.re + z.im * z.im);
  end;

  function "abs"(z : complex_polar) return positive_real is
  begin
    if is_invalid(z, "Z", "ABS(Z)") then return 0.0; end if;
    return z.mag;
  end;

  function arg(z : complex) return principal_value is
  begin
    if z = math_czero then return 0.0; end if;
    return get_principal_value(arctan(z.im, z.re));
  end;

  function arg(z : complex_polar) return principal_value is
  begin
    if is_invalid(z, "Z", "ARG(Z)") then return 0.0; end if;
    return z.arg;
  end;

  function "-"(z : complex) return complex is begin return (-z.re, -z.im); end;

  function "-"(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "-(Z)") then return z; end if;
    return (z.mag, get_principal_value(z.arg + math_pi));
  end;

  function conj(z : complex) return complex is begin return (z.re, -z.im); end;

  function conj(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "CONJ(Z)") then return z; end if;
    return (z.mag, get_principal_value(0.0 - z.arg));
  end;

  function sqrt(z : complex) return complex is begin return polar_to_complex(sqrt(complex_to_polar(z))); end;

  function sqrt(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "SQRT(Z)") then return z; end if;
    return (sqrt(z.mag), 0.5 * z.arg);
  end;

  function exp(z : complex) return complex is begin return exp(z.re) * cmplx(cos(z.im), sin(z.im)); end;

  function exp(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "EXP(Z)") then return z; end if;
    return (exp(z.mag * cos(z.arg)), get_principal_value(z.mag * sin(z.arg)));
  end;

  function log(z : complex) return complex is
  begin
    if fails(z = math_czero, "Z.RE = 0.0 and Z.IM = 0.0 in LOG(Z)") then
      return (real'low, 0.0);
    end if;
    return (log(abs z), arg(z));
  end;

  function log(z : complex_polar) return complex_polar is
  begin
    if fails(z.mag = 0.0, "Z.MAG <= 0.0 in LOG(Z)") or is_invalid(z, "Z", "LOG(Z)") then
      return (real'high, math_pi);
    end if;
    return complex_to_polar((log(z.mag), z.arg));
  end;

  function log2(z : complex) return complex is
  begin
    if fails(z = math_czero, "Z.RE = 0.0 and Z.IM = 0.0 in LOG2(Z)") then
      return (real'low, 0.0);
    end if;
    return (log2(abs z), arg(z) * math_log2_of_e);
  end;

  function log2(z : complex_polar) return complex_polar is
  begin
    if fails(z.mag = 0.0, "Z.MAG <= 0.0 in LOG2(Z)") or is_invalid(z, "Z", "LOG2(Z)") then
      return (real'high, math_pi);
    end if;
    return complex_to_polar((log2(z.mag), z.arg * math_log2_of_e));
  end;

  function log10(z : complex) return complex is
  begin
    if fails(z = math_czero, "Z.RE = 0.0 and Z.IM = 0.0 in LOG10(Z)") then
      return (real'low, 0.0);
    end if;
    return (log10(abs z), arg(z) * math_log10_of_e);
  end;

  function log10(z : complex_polar) return complex_polar is
  begin
    if fails(z.mag = 0.0, "Z.MAG <= 0.0 in LOG10(Z)") or is_invalid(z, "Z", "LOG10(Z)") then
      return (real'high, math_pi);
    end if;
    return complex_to_polar((log10(z.mag), z.arg * math_log10_of_e));
  end;

  function log(z : complex; base : real) return complex is
  begin
    if fails(z = math_czero, "Z.RE = 0.0 and Z.IM = 0.0 in LOG(Z,BASE)") or is_bad_base(base) then
      return (real'low, 0.0);
    end if;
    return (log(abs z, base), arg(z) / log(base));
  end;

  function log(z : complex_polar; base : real) return complex_polar is
  begin
    if fails(z.mag = 0.0, "Z.MAG <= 0.0 in LOG(Z,BASE)") or is_bad_base(base) or is_invalid(z, "Z",
      "LOG(Z,BASE)") then
      return (real'high, math_pi);
    end if;
    return complex_to_polar((log(z.mag, base), z.arg / log(base)));
  end;

  function sin(z : complex) return complex is
  begin
    return (sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im));
  end;

  function sin(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "SIN(Z)") then return polar_zero; end if;
    return complex_to_polar(sin(polar_to_complex(z)));
  end;

  function cos(z : complex) return complex is
  begin
    return (cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im));
  end;

  function cos(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "COS(Z)") then return polar_zero; end if;
    return complex_to_polar(cos(polar_to_complex(z)));
  end;

  function sinh(z : complex) return complex is
  begin
    return (sinh(z.re) * cos(z.im), cosh(z.re) * sin(z.im));
  end;

  function sinh(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "SINH(Z)") then return polar_zero; end if;
    return complex_to_polar(sinh(polar_to_complex(z)));
  end;

  function cosh(z : complex) return complex is
  begin
    return (cosh(z.re) * cos(z.im), sinh(z.re) * sin(z.im));
  end;

  function cosh(z : complex_polar) return complex_polar is
  begin
    if is_invalid(z, "Z", "COSH(Z)") then return polar_zero; end if;
    return complex_to_polar(cosh(polar_to_complex(z)));
  end;

  function "+"(l, r : complex) return complex is begin return (l.re + r.re, l.im + r.im); end;
  function "+"(l : real; r : complex) return complex is begin return cmplx(l) + r; end;
  function "+"(l : complex; r : real) return complex is begin return l + cmplx(r); end;

  function "+"(l, r : complex_polar) return complex_polar is
  begin
    if is_invalid(l, "L", "+(L,R)") or is_invalid(r, "R", "+(L,R)") then return polar_zero; end if;
    return complex_to_polar(polar_to_complex(l) + polar_to_complex(r));
  end;

  function "+"(l : real; r : complex_polar) return complex_polar is begin return polar(l) + r; end;
  function "+"(l : complex_polar; r : real) return complex_polar is begin return l + polar(r); end;

  function "-"(l, r : complex) return complex is begin return (l.re - r.re, l.im - r.im); end;
  function "-"(l : real; r : complex) return complex is begin return cmplx(l) - r; end;
  function "-"(l : complex; r : real) return complex is begin return l - cmplx(r); end;

  function "-"(l, r : complex_polar) return complex_polar is
  begin
    if is_invalid(l, "L", "-(L,R)") or is_invalid(r, "R", "-(L,R)") then return polar_zero; end if;
    return complex_to_polar(polar_to_complex(l) - polar_to_complex(r));
  end;

  function "-"(l : real; r : complex_polar) return complex_polar is begin return polar(l) - r; end;
  function "-"(l : complex_polar; r : real) return complex_polar is begin return l - polar(r); end;

  function "*"(l, r : complex) return complex is
  begin
    return (l.re * r.re - l.im * r.im, l.re * r.im + l.im * r.re);
  end;

  function "*"(l : real; r : complex) return complex is begin return (l * r.re, l * r.im); end;
  function "*"(l : complex; r : real) return complex is begin return r * l; end;

  function "*"(l, r : complex_polar) return complex_polar is
  begin
    if is_invalid(l, "L", "*(L,R)") or is_invalid(r, "R", "*(L,R)") then return polar_zero; end if;
    return (l.mag * r.mag, get_principal_value(l.arg + r.arg));
  end;

  function "*"(l : real; r : complex_polar) return complex_polar is begin return polar(l) * r; end;
  function "*"(l : complex_polar; r : real) return complex_polar is begin return l * polar(r); end;

  function "/"(l, r : complex) return complex is
    constant norm : real := r.re * r.re + r.im * r.im;
  begin
    if fails(norm = 0.0, "Attempt to divide COMPLEX by (0.0, 0.0)") then return (real'high, 0.0); end if;
    return l * conj(r) / norm;
  end;

  function "/"(l : real; r : complex) return complex is begin return cmplx(l) / r; end;

  function "/"(l : complex; r : real) return complex is
  begin
    if fails(r = 0.0, "Attempt to divide COMPLEX by 0.0") then return (real'high, 0.0); end if;
    return (l.re / r, l.im / r);
  end;

  function "/"(l, r : complex_polar) return complex_polar is
  begin
    if fails(r.mag = 0.0, "Attempt to divide COMPLEX_POLAR by (0.0, 0.0)") then return (real'high, 0.0);
      end if;
    if is_invalid(l, "L", "/(L,R)") then return (real'high, 0.0); end if;
    if is_invalid(r, "R", "/(L,R)") then return polar_zero; end if;
    return (l.mag / r.mag, get_principal_value(l.arg - r.arg));
  end;

  function "/"(l : real; r : complex_polar) return complex_polar is begin return polar(l) / r; end;

  function "/"(l : complex_polar; r : real) return complex_polar is
  begin
    if fails(r = 0.0, "Attempt to divide COMPLEX_POLAR by 0.0") then return (real'high, 0.0); end if;
    return l / polar(r);
  end;
end package body;
