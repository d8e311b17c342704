// What is known of the integers of a body at the present point of a walk in Graph::order.
#pragma once

#include "ivf/passes/editing.h"
#include "ivf/passes/graph.h"
#include "ivf/passes/interval.h"

namespace vcomp::ivf::passes {

/// Each value has an interval, and may be known to be at most some other values plus a constant.
class Bounds {
 public:
  Bounds(const Graph& graph, const Definitions& definitions, size_t register_count)
      : definitions_(definitions), facts_(register_count), log_(graph) {}

  void enter(uint32_t block) {
    log_.enter(block, [&](const auto& old) { facts_[old.first] = old.second; });
  }

  [[nodiscard]] Interval of(const Operand& operand) const {
    return operand.is_register() ? facts_[operand.bits].interval : Interval{operand.bits, operand.bits};
  }
  /// Whether a <= b + slack for certain.
  [[nodiscard]] bool is_at_most(const Operand& a, const Operand& b, int64_t slack = 0, int depth = 0) const;
  /// The outcome of Eq, Ne, Lt or Le, if it is certain.
  [[nodiscard]] std::optional<bool> decide(Op relation, const Operand& a, const Operand& b) const;

  /// Sets what holds of a new value wherever it is used.
  void define(uint32_t reg, const Interval& interval) { facts_[reg] = {interval}; }
  /// After `define`: the value is either its least, or at least this.
  void define_gap(uint32_t reg, int64_t next_least) { facts_[reg].next_least = next_least; }
  void assume_at_most(const Operand& a, const Operand& b, int64_t slack = 0);
  void assume_relation(Op relation, const Operand& a, const Operand& b, bool holds);
  void assume(const Operand& condition, bool holds, int depth = 0);

 private:
  struct Facts {
    Interval interval;
    int64_t next_least = INT64_MIN;
    uint32_t newest_limit = kNone;
    bool is_nonzero = false;
  };
  struct Limit {
    uint32_t reg;
    int64_t slack;
    uint32_t older;
  };

  Facts& change(const Operand& reg);
  void narrow(const Operand& operand, Wide low, Wide high);
  void exclude(const Operand& operand, int64_t value);

  const Definitions& definitions_;
  std::vector<Facts> facts_;
  std::vector<Limit> limits_;
  UndoLog<std::pair<uint32_t, Facts>> log_;
};

}  // namespace vcomp::ivf::passes
