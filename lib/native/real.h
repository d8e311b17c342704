// The functions under ieee.math_real, whose VHDL wrappers check the domains.
#pragma once

namespace vcomp::native {

// Adding zero turns a negative zero, which would be printed with its sign, into zero.
[[gnu::always_inline]] static inline double round_up(double x) { return __builtin_ceil(x) + 0.0; }
[[gnu::always_inline]] static inline double round_down(double x) { return __builtin_floor(x) + 0.0; }
[[gnu::always_inline]] static inline double round_nearest(double x) { return __builtin_round(x) + 0.0; }
[[gnu::always_inline]] static inline double round_inward(double x) { return __builtin_trunc(x) + 0.0; }

// These stay out of line, so that a C++ compiler cannot fold them to other values than the interpreter gets.
double square_root(double x);
double cube_root(double x);
double exponential(double x);
double natural_log(double x);
double binary_log(double x);
double decimal_log(double x);
double sine(double x);
double cosine(double x);
double tangent(double x);
double arc_sine(double x);
double arc_cosine(double x);
double hyperbolic_sine(double x);
double hyperbolic_cosine(double x);
double hyperbolic_tangent(double x);
double area_sine(double x);
double area_cosine(double x);
double area_tangent(double x);
double arc_tangent(double y, double x);
double power(double x, double y);

}  // namespace vcomp::native
