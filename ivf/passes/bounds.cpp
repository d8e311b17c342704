#include "ivf/passes/bounds.h"

namespace vcomp::ivf::passes {

bool Bounds::is_at_most(const Operand& a, const Operand& b, int64_t slack, int depth) const {
  constexpr int kDeepestChain = 3;
  constexpr int kMostLimitsTried = 5;
  if (of(a).high <= Wide{of(b).low} + slack) return true;
  if (a == b) return slack >= 0;
  if (!a.is_register() || depth == kDeepestChain || of(a).low > Wide{of(b).high} + slack) return false;
  uint32_t next = facts_[a.bits].newest_limit;
  for (int tried = 0; next != kNone && tried < kMostLimitsTried; ++tried, next = limits_[next].older) {
    if (is_at_most(Operand::reg(limits_[next].reg), b, slack - limits_[next].slack, depth + 1)) return true;
  }
  return false;
}

std::optional<bool> Bounds::decide(Op relation, const Operand& a, const Operand& b) const {
  if (relation == Op::Lt || relation == Op::Le) {
    const int64_t slack = relation == Op::Lt ? -1 : 0;
    if (is_at_most(a, b, slack)) return true;
    return is_at_most(b, a, -1 - slack) ? std::optional(false) : std::nullopt;
  }
  const bool differs_from_zero = a.is_register() && is_integer(b, 0) && facts_[a.bits].is_nonzero;
  if (differs_from_zero || is_at_most(a, b, -1) || is_at_most(b, a, -1)) return relation == Op::Ne;
  return is_at_most(a, b) && is_at_most(b, a) ? std::optional(relation == Op::Eq) : std::nullopt;
}

Bounds::Facts& Bounds::change(const Operand& reg) {
  log_.note({index_of(reg), facts_[reg.bits]});
  return facts_[reg.bits];
}

void Bounds::narrow(const Operand& operand, Wide low, Wide high) {
  const Interval old = of(operand);
  low = std::max<Wide>(low, old.low);
  if (low > old.low && operand.is_register()) low = std::max<Wide>(low, facts_[operand.bits].next_least);
  high = std::min<Wide>(high, old.high);
  // With no value left, this code never runs.
  if (operand.is_register() && low <= high && (low != old.low || high != old.high))
    change(operand).interval = *Interval::between(low, high);
}

void Bounds::exclude(const Operand& operand, int64_t value) {
  if (of(operand).low == value) narrow(operand, Wide{value} + 1, INT64_MAX);
  if (of(operand).high == value) narrow(operand, INT64_MIN, Wide{value} - 1);
  if (value == 0 && operand.is_register()) change(operand).is_nonzero = true;
}

void Bounds::assume_at_most(const Operand& a, const Operand& b, int64_t slack) {
  narrow(a, INT64_MIN, Wide{of(b).high} + slack);
  narrow(b, Wide{of(a).low} - slack, INT64_MAX);
  if (!a.is_register() || !b.is_register()) return;
  Facts& facts = change(a);
  limits_.push_back({index_of(b), slack, facts.newest_limit});
  facts.newest_limit = static_cast<uint32_t>(limits_.size() - 1);
}

void Bounds::assume_relation(Op relation, const Operand& a, const Operand& b, bool holds) {
  if (relation == Op::Lt || relation == Op::Le)
    return assume_at_most(holds ? a : b, holds ? b : a, holds == (relation == Op::Lt) ? -1 : 0);
  if (holds == (relation == Op::Eq)) {
    assume_at_most(a, b);
    assume_at_most(b, a);
  } else if (is_integer(b)) {
    exclude(a, b.bits);
  } else if (is_at_most(a, b)) {
    assume_at_most(a, b, -1);
  } else if (is_at_most(b, a)) {
    assume_at_most(b, a, -1);
  }
}

void Bounds::assume(const Operand& condition, bool holds, int depth) {
  constexpr int kDeepestCondition = 4;
  assume_relation(Op::Ne, condition, Operand::integer(0), holds);
  const Instruction* test = definitions_.of(condition);
  if (test == nullptr || depth == kDeepestCondition || test->op < Op::And || test->op > Op::Le) return;
  const Operand a = test->operands[0];
  const Operand b = test->operands[1];
  if (test->op >= Op::Eq) return assume_relation(test->op, a, b, holds);
  if (test->op == Op::Xor && is_integer(b, 1) && of(a).is_truth()) return assume(a, !holds, depth + 1);
  if (test->op != (holds ? Op::And : Op::Or)) return;
  assume(a, holds, depth + 1);
  assume(b, holds, depth + 1);
}

}  // namespace vcomp::ivf::passes
