// The meaning of the scalar operations, shared by the interpreter and the passes that fold them.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "ivf/instruction.h"

namespace vcomp::ivf {

inline double real_of(int64_t bits) { return std::bit_cast<double>(bits); }
inline int64_t bits_of(double value) { return std::bit_cast<int64_t>(value); }

/// An operation from Add to Le, or from FAdd to ToReal, on the bits of its operands.
[[gnu::always_inline]] inline int64_t compute(Op op, int64_t a, int64_t b) {
  const auto x = static_cast<uint64_t>(a);
  const auto y = static_cast<uint64_t>(b);
  // clang-format off
  switch (op) {
    case Op::Add: return static_cast<int64_t>(x + y);
    case Op::Sub: return static_cast<int64_t>(x - y);
    case Op::Mul: return static_cast<int64_t>(x * y);
    case Op::Div: return a / b;
    case Op::Rem: return b == -1 ? 0 : a % b;
    case Op::Mod: {
      const int64_t rest = b == -1 ? 0 : a % b;
      return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
    }
    case Op::And: return a & b;
    case Op::Or: return a | b;
    case Op::Xor: return a ^ b;
    case Op::Min: return std::min(a, b);
    case Op::Max: return std::max(a, b);
    case Op::Eq: return a == b ? 1 : 0;
    case Op::Ne: return a != b ? 1 : 0;
    case Op::Lt: return a < b ? 1 : 0;
    case Op::Le: return a <= b ? 1 : 0;
    case Op::FAdd: return bits_of(real_of(a) + real_of(b));
    case Op::FSub: return bits_of(real_of(a) - real_of(b));
    case Op::FMul: return bits_of(real_of(a) * real_of(b));
    case Op::FDiv: return bits_of(real_of(a) / real_of(b));
    case Op::FEq: return real_of(a) == real_of(b) ? 1 : 0;
    case Op::FNe: return real_of(a) != real_of(b) ? 1 : 0;
    case Op::FLt: return real_of(a) < real_of(b) ? 1 : 0;
    case Op::FLe: return real_of(a) <= real_of(b) ? 1 : 0;
    case Op::FPow: return bits_of(std::pow(real_of(a), static_cast<double>(b)));
    case Op::ToReal: return bits_of(static_cast<double>(a));
    default: __builtin_unreachable();
  }
  // clang-format on
}

inline std::optional<int64_t> checked_power(int64_t base, int64_t exponent) {
  int64_t result = 1;
  for (; exponent > 0; exponent >>= 1) {
    if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return std::nullopt;
    if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return std::nullopt;
  }
  return result;
}

/// AddChecked, SubChecked, MulChecked, Pow or Round; nothing if it fails.
[[gnu::always_inline]] inline std::optional<int64_t> compute_checked(Op op, int64_t a, int64_t b) {
  if (op == Op::Pow) return checked_power(a, b);
  if (op == Op::Round) {
    if (std::abs(real_of(a)) < 0x1p63) return std::llround(real_of(a));
    return std::nullopt;
  }
  int64_t result = 0;
  const bool overflows = op == Op::AddChecked   ? __builtin_add_overflow(a, b, &result)
                         : op == Op::SubChecked ? __builtin_sub_overflow(a, b, &result)
                                                : __builtin_mul_overflow(a, b, &result);
  if (overflows) return std::nullopt;
  return result;
}

}  // namespace vcomp::ivf
