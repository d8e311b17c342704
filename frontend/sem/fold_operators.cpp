#include "frontend/sem/fold_operators.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace vcomp::sem {
namespace {

std::optional<int64_t> integer_power(int64_t base, int64_t exponent) {
  if (exponent < 0) return std::nullopt;
  if (base >= -1 && base <= 1) return exponent == 0 || (base == -1 && exponent % 2 == 0) ? 1 : base;
  int64_t result = 1;
  for (; exponent > 0; --exponent) {
    if (__builtin_mul_overflow(result, base, &result)) return std::nullopt;
  }
  return result;
}

}  // namespace

std::optional<int64_t> fold_integers(Builtin operation, int64_t a, int64_t b) {
  int64_t result = 0;
  const bool divisible = b != 0 && (a != std::numeric_limits<int64_t>::min() || b != -1);
  const auto unless = [&](bool failed) { return failed ? std::nullopt : std::optional(result); };
  switch (operation) {
    case Builtin::And:
      return a & b;
    case Builtin::Or:
      return a | b;
    case Builtin::Nand:
      return (a & b) ^ 1;
    case Builtin::Nor:
      return (a | b) ^ 1;
    case Builtin::Xor:
      return a ^ b;
    case Builtin::Xnor:
      return a ^ b ^ 1;
    case Builtin::Not:
      return a ^ 1;
    case Builtin::Add:
      return unless(__builtin_add_overflow(a, b, &result));
    case Builtin::Subtract:
      return unless(__builtin_sub_overflow(a, b, &result));
    case Builtin::Multiply:
      return unless(__builtin_mul_overflow(a, b, &result));
    case Builtin::Divide:
      return divisible ? std::optional(a / b) : std::nullopt;
    case Builtin::Rem:
      return divisible ? std::optional(a % b) : std::nullopt;
    case Builtin::Mod:
      if (!divisible) return std::nullopt;
      return a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b;
    case Builtin::Power:
      return integer_power(a, b);
    case Builtin::Condition:
    case Builtin::Identity:
      return a;
    case Builtin::Abs:
      if (a >= 0) return a;
      [[fallthrough]];
    case Builtin::Negate:
      return unless(__builtin_sub_overflow(int64_t{0}, a, &result));
    case Builtin::Minimum:
      return std::min(a, b);
    case Builtin::Maximum:
      return std::max(a, b);
    default:
      return fold_relation(operation, a, b);
  }
}

std::optional<double> fold_reals(Builtin operation, double a, double b) {
  switch (operation) {
    case Builtin::Add:
      return a + b;
    case Builtin::Subtract:
      return a - b;
    case Builtin::Multiply:
      return a * b;
    case Builtin::Divide:
      return a / b;
    case Builtin::Power:
      return std::pow(a, b);
    case Builtin::Identity:
      return a;
    case Builtin::Negate:
      return -a;
    case Builtin::Abs:
      return std::abs(a);
    case Builtin::Minimum:
      return std::min(a, b);
    case Builtin::Maximum:
      return std::max(a, b);
    default:
      return std::nullopt;
  }
}

}  // namespace vcomp::sem
