// Replaces a loop that folds `and`, `or` or `xor` over a vector by the word-wide kernel. The operator is
// recognised by the contents of its table, so it serves any way of writing such a loop.
#include <algorithm>

#include "ivf/passes/joins.h"
#include "ivf/passes/passes.h"
#include "lib/native/logic.h"

namespace vcomp::ivf::passes {
namespace {

constexpr int64_t kLogicValues = 9;
/// The netlist analyses can make a table of a shorter loop, and cannot see into a kernel.
constexpr int64_t kShortestReduction = 5;

std::optional<native::Gate> gate_with_table(const std::string& table) {
  for (const native::Gate gate : {native::And, native::Or, native::Xor}) {
    bool matches = table.size() == kLogicValues * kLogicValues;
    for (size_t i = 0; matches && i < table.size(); ++i) {
      const uint8_t pair[64] = {static_cast<uint8_t>(i / kLogicValues),
                                static_cast<uint8_t>(i % kLogicValues)};
      matches = table[i] == native::general::reduce(pair, 2, gate);
    }
    if (matches) return gate;
  }
  return std::nullopt;
}

/// A loop of one block, and a latch that only steps the counter.
class ReductionLoop {
 public:
  ReductionLoop(Unit& unit, const Definitions& definitions, const Lists<JoinInput>& inputs, uint32_t header)
      : unit_(unit),
        definitions_(definitions),
        inputs_(inputs),
        header_(header),
        block_(unit.body.blocks[header]) {}

  bool replace(const std::vector<uint32_t>& uses, Insertions& insertions) {
    if (!find_counter() || !find_fold() || !is_self_contained(uses)) return false;
    const Instruction* sum = definitions_.of(element_->operands[0], Op::Offset);
    if (sum == nullptr || varies(sum->operands[0]) || !is_small(element_->operands[1])) return false;
    const std::optional<int64_t> first = position(sum->operands[1], first_);
    const std::optional<int64_t> last = position(sum->operands[1], last_);
    if (!first || !last) return false;
    const uint32_t start = add_register(unit_.body, Class::Ptr);
    const Operand offset = Operand::integer(std::min(*first, *last) + element_->operands[1].bits);
    insertions.before(header_, *element_,
                      {.op = Op::Offset, .result = start, .operands = {sum->operands[0], offset}});
    rewrite(*element_, Op::Native,
            {Operand::reg(start), Operand::integer(std::abs(last_ - first_) + 1), Operand::integer(gate_)});
    element_->ref = unit_.workspace.native("reduce");
    set_jump(block_, block_.targets[0]);
    return true;
  }

 private:
  /// What a value of the header starts as, and what it becomes for the next turn.
  [[nodiscard]] std::optional<std::pair<Operand, Operand>> course_of(const Operand& value) const {
    const Instruction* read = definitions_.of(value, Op::Move);
    if (read == nullptr || definitions_.block_of(read->result) != header_ ||
        definitions_.is_stable(read->operands[0]))
      return std::nullopt;
    const std::span<const JoinInput> inputs = inputs_[read->operands[0].bits];
    if (inputs.size() != 2) return std::nullopt;
    const size_t again = inputs[0].block == block_.targets[1] ? 0 : 1;
    if (inputs[again].block != block_.targets[1]) return std::nullopt;
    return std::pair(inputs[1 - again].value(), inputs[again].value());
  }

  bool find_counter() {
    const Instruction* test = definitions_.of(block_.instructions.back().operands[0], Op::Eq);
    if (test == nullptr || !is_small(test->operands[1])) return false;
    counter_ = test->operands[0];
    last_ = test->operands[1].bits;
    const auto course = course_of(counter_);
    if (!course || !is_small(course->first)) return false;
    first_ = course->first.bits;
    const Instruction* step = definitions_.of(course->second, Op::Add);
    return step != nullptr && step->operands[0] == counter_ &&
           is_integer(step->operands[1], first_ < last_ ? 1 : -1) &&
           std::abs(last_ - first_) + 1 >= kShortestReduction;
  }

  /// Looks for `total = table[9 * total + element]`, with the two in either order.
  bool find_fold() {
    for (const Instruction& in : block_.instructions) {
      const auto course = in.op == Op::Move ? course_of(Operand::reg(in.result)) : std::nullopt;
      if (!course || Operand::reg(in.result) == counter_) continue;
      if (total_ != nullptr) return false;
      total_ = definitions_.of(course->second, Op::Load);
      if (total_ == nullptr || !is_lookup(*total_, Operand::reg(in.result))) return false;
    }
    return total_ != nullptr;
  }

  bool is_lookup(const Instruction& load, const Operand& so_far) {
    const Instruction* entry = definitions_.of(load.operands[0], Op::Offset);
    if (entry == nullptr || load.scalar != Scalar::U8 || !is_integer(load.operands[1], 0)) return false;
    const Instruction* table = definitions_.of(entry->operands[0], Op::Constant);
    const Instruction* index = definitions_.of(entry->operands[1], Op::Add);
    if (table == nullptr || index == nullptr) return false;
    const size_t side = definitions_.of(index->operands[0], Op::Mul) != nullptr ? 0 : 1;
    const Instruction* row = definitions_.of(index->operands[side], Op::Mul);
    if (row == nullptr || !is_integer(row->operands[1], kLogicValues)) return false;
    const Operand column = index->operands[1 - side];
    if (column != so_far && row->operands[0] != so_far) return false;
    element_ = definitions_.of(column == so_far ? row->operands[0] : column, Op::Load);
    const std::optional<native::Gate> gate = gate_with_table(unit_.model.constants[table->ref]);
    gate_ = gate.value_or(native::And);
    return gate && element_ != nullptr && element_->scalar == Scalar::U8 &&
           varies(Operand::reg(element_->result));
  }

  /// Whether the loop has no effects, and nothing that varies is used outside it but the total.
  bool is_self_contained(const std::vector<uint32_t>& uses) {
    std::vector<uint32_t> inner_uses;
    const Block& latch = unit_.body.blocks[block_.targets[1]];
    for (const Block* block : {&std::as_const(block_), &latch}) {
      for (const Instruction& in : block->instructions) {
        if (has_side_effects(in.op) && !is_terminator(in.op)) return false;
        // A move into a join of the block after the loop is a use outside it.
        if (block == &block_ && in.op == Op::Move && !definitions_.is_value(in.result)) continue;
        for (const Operand& operand : in.operands) {
          if (operand.is_register()) inner_uses.push_back(index_of(operand));
        }
      }
    }
    return std::ranges::all_of(block_.instructions, [&](const Instruction& in) {
      return &in == total_ || !definitions_.is_value(in.result) || !varies(Operand::reg(in.result)) ||
             std::ranges::count(inner_uses, in.result) == uses[in.result];
    });
  }

  [[nodiscard]] bool varies(const Operand& operand, int depth = 0) const {
    const Instruction* in = definitions_.of(operand);
    if (in == nullptr || definitions_.block_of(in->result) != header_) return false;
    return in->op == Op::Move || depth == 4 ||
           std::ranges::any_of(in->operands, [&](const Operand& part) { return varies(part, depth + 1); });
  }

  /// The value of an expression that follows the counter up or down in steps of one.
  [[nodiscard]] std::optional<int64_t> position(const Operand& expression, int64_t count) const {
    if (expression == counter_) return count;
    const Instruction* in = definitions_.of(expression);
    if (in == nullptr) return std::nullopt;
    if (in->op == Op::Add && in->operands[0] == counter_ && is_small(in->operands[1]))
      return count + in->operands[1].bits;
    if (in->op == Op::Sub && in->operands[1] == counter_ && is_small(in->operands[0]))
      return in->operands[0].bits - count;
    return std::nullopt;
  }

  Unit& unit_;
  const Definitions& definitions_;
  const Lists<JoinInput>& inputs_;
  uint32_t header_;
  Block& block_;
  Operand counter_;
  int64_t first_ = 0;
  int64_t last_ = 0;
  const Instruction* total_ = nullptr;
  Instruction* element_ = nullptr;
  native::Gate gate_ = native::And;
};

}  // namespace

bool find_reductions(Unit& unit) {
  constexpr size_t kLongestLoop = 24;
  Body& body = unit.body;
  std::vector<uint32_t> headers;
  for (const uint32_t index : unit.graph().order()) {
    const Block& block = body.blocks[index];
    if (block.instructions.back().op != Op::Branch || block.instructions.size() > kLongestLoop) continue;
    const Block& latch = body.blocks[block.targets[1]];
    if (latch.instructions.back().op == Op::Jump && latch.targets[0] == index &&
        unit.graph().predecessors(block.targets[1]).size() == 1 && block.targets[0] != block.targets[1]) {
      headers.push_back(index);
    }
  }
  if (headers.empty()) return false;
  const Definitions definitions(body);
  const Lists<JoinInput> inputs = join_inputs(body, definitions);
  const std::vector<uint32_t> uses = count_uses(body);
  Insertions insertions;
  bool changed = false;
  for (const uint32_t header : headers)
    changed |= ReductionLoop(unit, definitions, inputs, header).replace(uses, insertions);
  if (!changed) return false;
  insertions.apply(body);
  unit.flow_changed();
  return true;
}

}  // namespace vcomp::ivf::passes
