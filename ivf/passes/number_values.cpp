// Folds constants, propagates copies, and computes each expression once along the dominator tree.
#include <algorithm>

#include "ivf/flow.h"
#include "ivf/memory_operands.h"
#include "ivf/passes/expression_table.h"
#include "ivf/passes/fold.h"
#include "ivf/passes/joins.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

/// Whether a second such instruction would give the same result, and could not fail.
bool is_repeatable(Op op) {
  const Action action = info(op).action;
  return action == Action::Pure || action == Action::Check || (op >= Op::Event && op <= Op::Now);
}

class ValueNumberer {
 public:
  explicit ValueNumberer(Unit& unit)
      : unit_(unit),
        body_(unit.body),
        graph_(unit.graph()),
        definitions_(body_),
        inputs_(join_inputs(body_, definitions_)),
        folder_(unit, definitions_, insertions_),
        table_(graph_, instruction_count(body_)),
        is_reached_(body_.blocks.size()) {
    for (uint32_t reg = 0; reg < body_.registers.size(); ++reg) values_.push_back(Operand::reg(reg));
  }

  bool run() {
    is_reached_[0] = true;
    for (const uint32_t point : body_.resume_points) is_reached_[point] = true;
    bool flow_changed = false;
    for (const uint32_t index : graph_.order()) {
      block_ = index;
      if (!is_reached_[index] && !has_unseen_entrance()) continue;
      is_reached_[index] = true;
      Block& block = body_.blocks[index];
      const size_t targets = block.targets.size();
      for (Instruction& instruction : block.instructions) visit(instruction);
      flow_changed |= block.targets.size() != targets;
      for (const uint32_t target : successors(block)) is_reached_[target] = true;
    }
    insertions_.apply(body_);
    if (flow_changed) unit_.flow_changed();
    return changed_;
  }

 private:
  /// Only in a loop with two ways in.
  [[nodiscard]] bool has_unseen_entrance() const {
    return std::ranges::any_of(graph_.predecessors(block_), [&](uint32_t from) {
      return graph_.precedes(block_, from) && !graph_.dominates(block_, from);
    });
  }

  void visit(Instruction& in) {
    for (Operand& operand : in.operands) {
      if (operand.is_register()) operand = values_[operand.bits];
    }
    while (folder_.fold(block_, in)) changed_ = true;
    if (in.op == Op::Move) {
      if (!definitions_.is_value(in.result)) return;
      const Operand source = in.operands[0];
      if (const auto value = definitions_.is_stable(source) ? source : sole_input(in)) replace(in, *value);
    } else if (in.op == Op::Store && in.ref == kFixed) {
      const Instruction load{.op = Op::Load, .scalar = in.scalar, .operands = in.operands};
      table_.find_or_enter(Expression::of(load, 2, kFixed), block_, in.operands[2]);
    } else if (is_repeatable(in.op) || (in.op == Op::Load && in.ref == kFixed)) {
      const Expression key = Expression::of(in, in.op == Op::Check ? 1 : in.operands.size(), in.ref);
      if (const auto earlier = table_.find_or_enter(key, block_, Operand::reg(in.result)))
        replace(in, *earlier);
    }
  }

  std::optional<Operand> sole_input(const Instruction& read) {
    if (index_of(read.operands[0]) >= values_.size()) return read.operands[0];
    std::optional<Operand> sole;
    for (const JoinInput& input : inputs_[read.operands[0].bits]) {
      const bool is_behind = graph_.precedes(input.block, block_);
      if (is_behind && (!is_reached_[input.block] || is_erased(*input.move))) continue;
      if (input.value() == Operand::reg(read.result)) continue;
      if (sole && *sole != input.value()) return std::nullopt;
      if (!is_behind && !sole && input.value().is_register()) return std::nullopt;
      sole = input.value();
    }
    changed_ |= sole.has_value();
    return sole;
  }

  void replace(Instruction& in, const Operand& value) {
    if (in.result != kNone) values_[in.result] = value;
    erase(in);
  }

  Unit& unit_;
  Body& body_;
  const Graph& graph_;
  Definitions definitions_;
  Lists<JoinInput> inputs_;
  Insertions insertions_;
  Folder folder_;
  ExpressionTable table_;
  std::vector<Operand> values_;
  std::vector<bool> is_reached_;
  uint32_t block_ = 0;
  bool changed_ = false;
};

}  // namespace

bool number_values(Unit& unit) { return ValueNumberer(unit).run(); }

}  // namespace vcomp::ivf::passes
