#include "ivf/passes/interval.h"

namespace vcomp::ivf::passes {
namespace {

std::optional<Interval> corners(const Interval& a, const Interval& b, auto combine) {
  const auto [low, high] = std::minmax(
      {combine(a.low, b.low), combine(a.low, b.high), combine(a.high, b.low), combine(a.high, b.high)});
  return Interval::between(low, high);
}

std::optional<Interval> division_interval(Op op, const Interval& a, const Interval& b) {
  if (b.low <= 0) return std::nullopt;
  if (op == Op::Div) return corners(a, b, [](Wide x, Wide y) { return x / y; });
  if (a.low >= 0) return Interval{0, std::min(a.high, b.high - 1)};
  return Interval{op == Op::Mod ? 0 : 1 - b.high, b.high - 1};
}

std::optional<Interval> bitwise_interval(Op op, const Interval& a, const Interval& b) {
  if (op == Op::And && (a.low >= 0 || b.low >= 0))
    return Interval{0, std::min(a.low >= 0 ? a.high : INT64_MAX, b.low >= 0 ? b.high : INT64_MAX)};
  if (a.low < 0 || b.low < 0) return std::nullopt;
  const uint64_t ones = (uint64_t{1} << std::bit_width(static_cast<uint64_t>(a.high | b.high))) - 1;
  return Interval{op == Op::Or ? std::max(a.low, b.low) : 0, static_cast<int64_t>(ones)};
}

}  // namespace

std::optional<Interval> interval_of(Op op, const Interval& a, const Interval& b) {
  switch (op) {
    case Op::Add:
      return Interval::between(Wide{a.low} + b.low, Wide{a.high} + b.high);
    case Op::Sub:
      return Interval::between(Wide{a.low} - b.high, Wide{a.high} - b.low);
    case Op::Mul:
      return corners(a, b, [](Wide x, Wide y) { return x * y; });
    case Op::Min:
      return Interval{std::min(a.low, b.low), std::min(a.high, b.high)};
    case Op::Max:
      return Interval{std::max(a.low, b.low), std::max(a.high, b.high)};
    default:
      return op <= Op::Rem ? division_interval(op, a, b) : bitwise_interval(op, a, b);
  }
}

}  // namespace vcomp::ivf::passes
