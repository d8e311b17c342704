// Removes the checks and comparisons whose outcome follows from earlier checks, branches and loop bounds.
#include "ivf/passes/bounds.h"
#include "ivf/passes/fold.h"
#include "ivf/passes/joins.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

class RangeWalk {
 public:
  explicit RangeWalk(Unit& unit)
      : workspace_(unit.workspace),
        body_(unit.body),
        graph_(unit.graph()),
        definitions_(body_),
        inputs_(join_inputs(body_, definitions_)),
        bounds_(graph_, definitions_, body_.registers.size()),
        joins_(body_.registers.size()) {}

  bool run() {
    // What goes round a loop is only known after one walk.
    walk();
    if (has_loop_joins_) walk();
    sweep(body_);
    return changed_;
  }

 private:
  struct Join {
    std::optional<Interval> seen;  ///< Of the inputs that this walk has passed.
    size_t inputs_seen = 0;
    Interval before;  ///< Of all its inputs in the walk before.
  };

  void walk() {
    for (const uint32_t block : graph_.order()) {
      block_ = block;
      bounds_.enter(block);
      assume_edge();
      for (Instruction& instruction : body_.blocks[block].instructions) visit(instruction);
    }
    bounds_.enter(graph_.root());
    for (Join& join : joins_) join = {.before = join.seen.value_or(Interval())};
  }

  void assume_edge() {
    const uint32_t entrance = graph_.sole_entrance(block_);
    if (entrance == kNone) return;
    const Block& from = body_.blocks[entrance];
    const Instruction& last = from.instructions.back();
    if (last.op == Op::Branch && from.targets[0] != from.targets[1])
      bounds_.assume(last.operands[0], from.targets[0] == block_);
  }

  [[nodiscard]] bool is_int(const Operand& operand) const { return class_of(body_, operand) == Class::Int; }

  void visit(Instruction& in) {
    if (is_erased(in)) return;
    if (in.op == Op::Move) return move(in);
    for (Operand& operand : in.operands) {
      if (!operand.is_register() || !is_int(operand)) continue;
      const Interval known = bounds_.of(operand);
      if (known.low != known.high) continue;
      operand = Operand::integer(known.low);
      changed_ = true;
    }
    if (in.op >= Op::CheckRange && in.op <= Op::Check) return check(in);
    if (in.result == kNone || body_.registers[in.result] != Class::Int) return;
    if (in.op >= Op::Add && in.op <= Op::MulChecked) changed_ |= simplify(in);
    bounds_.define(in.result, result_of(in));
    relate(in);
    if (in.op == Op::Native) bound_conversion(in);
  }

  /// The kernel to_integer gives the least integer for a metavalue, and otherwise what the vector can hold.
  void bound_conversion(const Instruction& in) {
    if (workspace_.kernel(in).name != "to_integer") return;
    const Interval length = bounds_.of(in.operands[1]);
    if (length.low < 1 || length.high > 62 || in.operands[2].is_register()) return;
    const bool is_signed = in.operands[2].bits != 0;
    const int64_t limit = int64_t{1} << (length.high - (is_signed ? 1 : 0));
    bounds_.define(in.result, {INT64_MIN, limit - 1});
    bounds_.define_gap(in.result, is_signed ? -limit : 0);
  }

  void move(const Instruction& in) {
    const Operand source = in.operands[0];
    if (body_.registers[in.result] != Class::Int) return;
    if (!definitions_.is_value(in.result)) {
      Join& join = joins_[in.result];
      join.seen = bounds_.of(source).hull(join.seen.value_or(bounds_.of(source)));
      ++join.inputs_seen;
    } else if (definitions_.is_stable(source)) {
      bounds_.define(in.result, bounds_.of(source));
    } else if (const Join& join = joins_[source.bits]; join.inputs_seen == inputs_[source.bits].size()) {
      bounds_.define(in.result, *join.seen);
    } else {
      has_loop_joins_ = true;
      bounds_.define(in.result, join.before);
      bound_counter(Operand::reg(in.result), inputs_[source.bits]);
    }
  }

  /// Finds the bounds of a value that goes round a loop in steps of one.
  void bound_counter(const Operand& counter, std::span<const JoinInput> inputs) {
    if (inputs.size() != 2) return;
    const bool swapped = graph_.dominates(block_, inputs[0].block);
    const JoinInput& start = inputs[swapped ? 1 : 0];
    const JoinInput& again = inputs[swapped ? 0 : 1];
    const Instruction* next = definitions_.of(again.value(), Op::Add);
    if (start.block != graph_.sole_entrance(block_) || next == nullptr || next->operands[0] != counter)
      return;
    const bool ascends = is_integer(next->operands[1], 1);
    if (!ascends && !is_integer(next->operands[1], -1)) return;
    const auto in_order = [&](const Operand& a, const Operand& b) {
      return ascends ? std::pair(a, b) : std::pair(b, a);
    };
    const auto assume = [&](const std::pair<Operand, Operand>& order) {
      bounds_.assume_at_most(order.first, order.second);
    };
    // A step that cannot wrap keeps the counter on one side of its start.
    if (interval_of(Op::Add, bounds_.of(counter), bounds_.of(next->operands[1])))
      assume(in_order(start.value(), counter));
    const std::optional<Operand> limit = final_value(counter, again.block);
    if (!limit) return;
    if (const auto [low, high] = in_order(start.value(), *limit); !bounds_.is_at_most(low, high)) return;
    assume(in_order(start.value(), counter));
    assume(in_order(counter, *limit));
  }

  /// The value, fixed before the loop, that the counter does not have whenever the loop goes round.
  [[nodiscard]] std::optional<Operand> final_value(const Operand& counter, uint32_t latch) const {
    const uint32_t entrance = graph_.sole_entrance(latch);
    if (latch == block_ || entrance == kNone) return std::nullopt;
    const Block& from = body_.blocks[entrance];
    if (from.instructions.back().op != Op::Branch) return std::nullopt;
    const Instruction* test = definitions_.of(from.instructions.back().operands[0], Op::Eq);
    if (test == nullptr || from.targets[0] == latch) return std::nullopt;
    if (test->operands[0] != counter && test->operands[1] != counter) return std::nullopt;
    const Operand limit = test->operands[test->operands[0] == counter ? 1 : 0];
    if (limit.is_register() && graph_.dominates(block_, definitions_.block_of(index_of(limit))))
      return std::nullopt;
    return limit;
  }

  void check(Instruction& in) {
    const std::vector<Operand>& operands = in.operands;
    if (!is_int(operands[0])) return;
    bool holds = false;
    if (in.op == Op::Check) {
      holds = bounds_.decide(Op::Ne, operands[0], Operand::integer(0)).value_or(false);
      if (!holds) bounds_.assume(operands[0], true);
    } else {
      holds =
          bounds_.is_at_most(operands[1], operands[0]) && bounds_.is_at_most(operands[0], operands.back());
      if (!holds)
        bounds_.assume_at_most(operands[1], operands[0]),
            bounds_.assume_at_most(operands[0], operands.back());
    }
    if (holds) erase(in);
  }

  bool simplify(Instruction& in) {
    const Operand a = in.operands[0];
    const Operand b = in.operands[1];
    const Interval x = bounds_.of(a);
    const Interval y = bounds_.of(b);
    if (in.op >= Op::AddChecked) {
      const Op plain = in.op == Op::AddChecked ? Op::Add : in.op == Op::SubChecked ? Op::Sub : Op::Mul;
      return interval_of(plain, x, y) && become(in, plain, {a, b});
    }
    if (in.op >= Op::Eq) {
      if (const auto outcome = bounds_.decide(in.op, a, b))
        return become(in, Operand::integer(*outcome ? 1 : 0));
      return x.is_truth() && is_integer(b, in.op == Op::Eq ? 1 : 0) && in.op <= Op::Ne && become(in, a);
    }
    if (in.op == Op::Min || in.op == Op::Max) {
      if (bounds_.is_at_most(a, b)) return become(in, in.op == Op::Min ? a : b);
      return bounds_.is_at_most(b, a) && become(in, in.op == Op::Min ? b : a);
    }
    if (x.low < 0 || y.low <= 0) return false;
    const bool is_mask = is_integer(b) && std::has_single_bit(static_cast<uint64_t>(b.bits) + 1);
    if (in.op == Op::And) return is_mask && x.high <= b.bits && become(in, a);
    if (in.op != Op::Mod && in.op != Op::Rem) return false;
    if (x.high < y.low) return become(in, a);
    if (is_integer(b) && std::has_single_bit(static_cast<uint64_t>(b.bits)))
      return become(in, Op::And, {a, Operand::integer(b.bits - 1)});
    return in.op == Op::Mod && become(in, Op::Rem, {a, b});
  }

  [[nodiscard]] Interval result_of(const Instruction& in) const {
    const auto operand = [&](size_t i) { return bounds_.of(in.operands[i]); };
    if (in.op >= Op::Add && in.op <= Op::Max)
      return interval_of(in.op, operand(0), operand(1)).value_or(Interval());
    if ((in.op >= Op::Eq && in.op <= Op::Le) || (in.op >= Op::FEq && in.op <= Op::FLe)) return {0, 1};
    switch (in.op) {
      case Op::Move:
        return operand(0);
      case Op::Select:
        return operand(1).hull(operand(2));
      case Op::Load:
        if (in.scalar == Scalar::U8) return {0, UINT8_MAX};
        return in.scalar == Scalar::I32 ? Interval{INT32_MIN, INT32_MAX} : Interval();
      case Op::Same:
      case Op::Event:
      case Op::Active:
      case Op::TimedOut:
        return {0, 1};
      case Op::New:
        return {1, INT64_MAX};
      default:
        return {};
    }
  }

  /// Notes how a new value compares with its operands.
  void relate(const Instruction& in) {
    if (in.op < Op::Add || in.op > Op::Max) return;
    const Operand result = Operand::reg(in.result);
    const Operand a = in.operands[0];
    const Operand b = in.operands[1];
    if (in.op == Op::Min) bounds_.assume_at_most(result, a), bounds_.assume_at_most(result, b);
    if (in.op == Op::Max) bounds_.assume_at_most(a, result), bounds_.assume_at_most(b, result);
    if (in.op > Op::Sub || !interval_of(in.op, bounds_.of(a), bounds_.of(b))) return;
    if (in.op == Op::Add && is_small(b)) {
      bounds_.assume_at_most(result, a, b.bits);
      bounds_.assume_at_most(a, result, -b.bits);
    } else if (in.op == Op::Sub && bounds_.is_at_most(b, a)) {
      bounds_.assume_at_most(Operand::integer(0), result);
    }
  }

  const Workspace& workspace_;
  Body& body_;
  const Graph& graph_;
  Definitions definitions_;
  Lists<JoinInput> inputs_;
  Bounds bounds_;
  std::vector<Join> joins_;  ///< By register.
  uint32_t block_ = 0;
  bool has_loop_joins_ = false;
  bool changed_ = false;
};

}  // namespace

bool narrow_ranges(Unit& unit) { return RangeWalk(unit).run(); }

}  // namespace vcomp::ivf::passes
