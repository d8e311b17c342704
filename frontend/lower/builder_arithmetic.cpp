// Arithmetic that folds constants and carries the range of each integer along.
#include <algorithm>
#include <cmath>

#include "frontend/lower/builder.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;

namespace {

__extension__ using Wide = __int128;

struct Interval {
  Wide low;
  Wide high;

  [[nodiscard]] bool fits() const { return low >= INT64_MIN && high <= INT64_MAX; }
  [[nodiscard]] int64_t lowest() const { return fits() ? static_cast<int64_t>(low) : INT64_MIN; }
  [[nodiscard]] int64_t highest() const { return fits() ? static_cast<int64_t>(high) : INT64_MAX; }
};

Interval sum_of(const Val& a, const Val& b) { return {Wide{a.low} + b.low, Wide{a.high} + b.high}; }

Interval difference_of(const Val& a, const Val& b) { return {Wide{a.low} - b.high, Wide{a.high} - b.low}; }

Interval product_of(const Val& a, const Val& b) {
  const auto [low, high] =
      std::minmax({Wide{a.low} * b.low, Wide{a.low} * b.high, Wide{a.high} * b.low, Wide{a.high} * b.high});
  return {low, high};
}

int64_t wrapped(Wide value) { return static_cast<int64_t>(value); }

std::optional<int64_t> power_of(int64_t base, int64_t exponent) {
  if (base >= -1 && base <= 1) return exponent == 0 ? 1 : (exponent % 2 == 0 ? base * base : base);
  int64_t result = 1;
  for (; exponent > 0; --exponent) {
    if (__builtin_mul_overflow(result, base, &result)) return std::nullopt;
  }
  return result;
}

bool both_constant(const Val& a, const Val& b) { return a.is_constant() && b.is_constant(); }

Val truth(bool value) { return {value ? 1 : 0}; }

}  // namespace

Val Builder::binary(Op op, const Val& a, const Val& b, int64_t low, int64_t high) {
  if (low == high) return low;
  return within(shared(Class::Int, op, {a, b}, {}, false), low, high);
}

Val Builder::add(const Val& a, const Val& b) {
  if (both_constant(a, b)) return wrapped(Wide{a.bits} + b.bits);
  if (a.is_constant()) return add(b, a);
  const Interval range = sum_of(a, b);
  Val result = a;
  int64_t addend = b.bits;
  if (!b.is_constant()) {
    Val plain = b;
    addend = std::exchange(plain.addend, 0);
    result.addend = 0;
    result = shared(Class::Int, Op::Add, {result, plain}, {}, false);
  }
  result.addend = wrapped(Wide{a.addend} + addend);
  result.low = range.lowest();
  result.high = range.highest();
  return result;
}

Val Builder::sub(const Val& a, const Val& b) {
  if (b.is_constant() && b.bits != INT64_MIN) return add(a, -b.bits);
  if (both_constant(a, b)) return wrapped(Wide{a.bits} - b.bits);
  if (a.same_origin(b)) return wrapped(Wide{a.addend} - b.addend);
  const Interval range = difference_of(a, b);
  return binary(Op::Sub, a, b, range.lowest(), range.highest());
}

Val Builder::mul(const Val& a, const Val& b) {
  if (both_constant(a, b)) return wrapped(Wide{a.bits} * b.bits);
  if (a.is_constant()) return mul(b, a);
  if (b.is(1)) return a;
  const Interval range = product_of(a, b);
  if (!b.is_constant() || a.addend == 0 || b.is(0))
    return binary(Op::Mul, a, b, range.lowest(), range.highest());
  // Keeping the addend apart lets 8*(i+1)-1 and 8*i differ by a known amount.
  Val plain = a;
  plain.addend = 0;
  Val result = shared(Class::Int, Op::Mul, {plain, b}, {}, false);
  result.addend = wrapped(Wide{a.addend} * b.bits);
  return within(result, range.lowest(), range.highest());
}

Val Builder::divide(Op op, const Val& a, const Val& b) {
  if (b.is(0)) return 0;
  if (both_constant(a, b)) {
    const Wide remainder = Wide{a.bits} % b.bits;
    if (op == Op::Div) return wrapped(Wide{a.bits} / b.bits);
    const bool adjust = op == Op::Mod && remainder != 0 && (remainder < 0) != (b.bits < 0);
    return wrapped(adjust ? remainder + b.bits : remainder);
  }
  if (b.low <= 0) {
    if (op == Op::Div) {
      const Wide most = std::max(-Wide{a.low}, Wide{a.high});
      const Interval range{-most, most};
      return binary(op, a, b, range.lowest(), range.highest());
    }
    const Wide most = std::max(-Wide{b.low}, Wide{b.high}) - 1;
    return binary(op, a, b, wrapped(-most), wrapped(most));
  }
  if (op == Op::Div)
    return binary(op, a, b, std::min<int64_t>(a.low / b.low, 0), std::max<int64_t>(a.high / b.low, 0));
  if (a.low >= 0 && a.high < b.low) return a;
  if (op == Op::Rem && a.low < 0) return binary(op, a, b, 1 - b.high, b.high - 1);
  if (b.is_constant() && std::has_single_bit(static_cast<uint64_t>(b.bits))) {
    return binary(Op::And, a, b.bits - 1, 0, b.bits - 1);
  }
  return binary(a.low >= 0 ? Op::Rem : op, a, b, 0, b.high - 1);
}

Val Builder::bitwise(Op op, const Val& a, const Val& b) {
  if (both_constant(a, b))
    return op == Op::And ? a.bits & b.bits : op == Op::Or ? a.bits | b.bits : a.bits ^ b.bits;
  if (a.is_constant()) return bitwise(op, b, a);
  if (b.is(0)) return op == Op::And ? b : a;
  if (std::min(a.low, b.low) < 0 || std::max(a.high, b.high) > 1)
    return binary(op, a, b, INT64_MIN, INT64_MAX);
  if (b.is(1) && op != Op::Xor) return op == Op::And ? a : b;
  return binary(op, a, b, 0, 1);
}

Val Builder::checked(Op op, const Val& a, const Val& b, Loc loc) {
  if (op == Op::AddChecked && sum_of(a, b).fits()) return add(a, b);
  if (op == Op::SubChecked && difference_of(a, b).fits()) return sub(a, b);
  if (op == Op::MulChecked && product_of(a, b).fits()) return mul(a, b);
  const char* text = op == Op::AddChecked   ? "{0} + {1} overflows"
                     : op == Op::SubChecked ? "{0} - {1} overflows"
                     : op == Op::MulChecked ? "{0} * {1} overflows"
                                            : "{0} ** {1} overflows";
  if (!both_constant(a, b)) return compute(Class::Int, op, {a, b}, {.site = message_site({loc, text})});
  if (op == Op::Pow) {
    if (const auto result = power_of(a.bits, b.bits)) return *result;
  }
  fail({loc, text}, {a, b});
  return 0;
}

Val Builder::eq(const Val& a, const Val& b) {
  if (a.is_real())
    return both_constant(a, b) ? truth(a.as_real() == b.as_real()) : binary(Op::FEq, a, b, 0, 1);
  if (a.high < b.low || b.high < a.low) return 0;
  if (a.same_origin(b)) return truth(a.addend == b.addend);
  if (b.is(1) && a.low >= 0 && a.high <= 1) return a;
  return binary(Op::Eq, a, b, 0, 1);
}

Val Builder::ne(const Val& a, const Val& b) {
  if (a.is_real())
    return both_constant(a, b) ? truth(a.as_real() != b.as_real()) : binary(Op::FNe, a, b, 0, 1);
  if (a.high < b.low || b.high < a.low) return 1;
  if (a.same_origin(b)) return truth(a.addend != b.addend);
  return binary(Op::Ne, a, b, 0, 1);
}

Val Builder::lt(const Val& a, const Val& b) {
  if (a.is_real())
    return both_constant(a, b) ? truth(a.as_real() < b.as_real()) : binary(Op::FLt, a, b, 0, 1);
  if (a.high < b.low || a.low >= b.high) return truth(a.high < b.low);
  return binary(Op::Lt, a, b, 0, 1);
}

Val Builder::le(const Val& a, const Val& b) {
  if (a.is_real())
    return both_constant(a, b) ? truth(a.as_real() <= b.as_real()) : binary(Op::FLe, a, b, 0, 1);
  if (a.high <= b.low || a.low > b.high) return truth(a.high <= b.low);
  return binary(Op::Le, a, b, 0, 1);
}

Val Builder::min(const Val& a, const Val& b) {
  if (a.is_real()) return select(lt(b, a), b, a);
  if (a.high <= b.low || b.high <= a.low) return a.high <= b.low ? a : b;
  return binary(Op::Min, a, b, std::min(a.low, b.low), std::min(a.high, b.high));
}

Val Builder::max(const Val& a, const Val& b) {
  if (a.is_real()) return select(lt(a, b), b, a);
  if (a.high <= b.low || b.high <= a.low) return a.high <= b.low ? b : a;
  return binary(Op::Max, a, b, std::max(a.low, b.low), std::max(a.high, b.high));
}

Val Builder::select(const Val& condition, const Val& a, const Val& b) {
  if (condition.is_constant()) return condition.is(0) ? b : a;
  if (a.same(b)) return a;
  return within(compute(a.cls, Op::Select, {condition, a, b}), std::min(a.low, b.low),
                std::max(a.high, b.high));
}

Val Builder::real_op(Op op, const Val& a, const Val& b) {
  // A power is left to the one implementation that runs, so that folding cannot change its last bit.
  if (!both_constant(a, b) || op == Op::FPow) return compute(Class::Real, op, {a, b});
  const double x = a.as_real();
  const double y = b.as_real();
  return Val::real(op == Op::FAdd ? x + y : op == Op::FSub ? x - y : op == Op::FMul ? x * y : x / y);
}

Val Builder::to_real(const Val& value) {
  if (value.is_real()) return value;
  if (value.is_constant()) return Val::real(static_cast<double>(value.bits));
  return compute(Class::Real, Op::ToReal, {value});
}

Val Builder::round(const Val& value, Loc loc) {
  if (!value.is_real()) return value;
  const Message message{loc, "{0} is too large to convert to an integer"};
  if (!value.is_constant()) return compute(Class::Int, Op::Round, {value}, {.site = message_site(message)});
  if (std::abs(value.as_real()) < 0x1p63) return std::llround(value.as_real());
  fail(message, {value});
  return 0;
}

}  // namespace vcomp::lower
