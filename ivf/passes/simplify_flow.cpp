// Skips empty blocks, joins straight lines, and sends an edge past a test whose outcome it already decides.
#include <algorithm>

#include "ivf/arithmetic.h"
#include "ivf/flow.h"
#include "ivf/passes/editing.h"
#include "ivf/passes/fold.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

constexpr size_t kLongestThreadedBlock = 8;

/// For each block, the first one from there on that does more than jump.
std::vector<uint32_t> final_targets(const Body& body) {
  std::vector<uint32_t> finals(body.blocks.size(), kNone);
  std::vector<uint32_t> chain;
  for (uint32_t start = 0; start < finals.size(); ++start) {
    uint32_t block = start;
    for (chain.clear(); finals[block] == kNone;) {
      finals[block] = block;
      chain.push_back(block);
      if (is_bare_jump(body.blocks[block])) block = body.blocks[block].targets[0];
    }
    for (const uint32_t link : chain) finals[link] = finals[block];
  }
  return finals;
}

bool drop_needless_choices(Block& block) {
  Instruction& last = block.instructions.back();
  std::vector<uint32_t>& targets = block.targets;
  if (targets.size() < 2) return false;
  if (std::ranges::count(targets, targets[0]) == std::ssize(targets)) {
    set_jump(block, targets[0]);
    return true;
  }
  if (last.op != Op::Switch) return false;
  size_t kept = 1;
  for (size_t i = 1; i < targets.size(); ++i) {
    if (targets[i] == targets[0]) continue;
    targets[kept] = targets[i];
    last.operands[kept++] = last.operands[i];
  }
  targets.resize(kept);
  last.operands.resize(kept);
  return false;
}

bool skip_empty_blocks(Body& body) {
  const std::vector<uint32_t> finals = final_targets(body);
  // Resume points that lead to the same block become one, so that the process waits in fewer states.
  std::vector<uint32_t> point_for(finals.size(), kNone);
  bool changed = false;
  for (Block& block : body.blocks) {
    const bool waits = block.instructions.back().op == Op::Wait;
    for (uint32_t& target : block.targets) {
      if (waits && point_for[finals[target]] == kNone) point_for[finals[target]] = target;
      const uint32_t better = waits ? point_for[finals[target]] : finals[target];
      changed |= std::exchange(target, better) != better;
    }
    changed |= drop_needless_choices(block);
  }
  return changed;
}

bool join_lines(Body& body) {
  std::vector<uint32_t> entrances(body.blocks.size());
  entrances[0] = 2;
  for (const Block& block : body.blocks) {
    for (const uint32_t target : block.targets) ++entrances[target];
  }
  bool changed = false;
  for (uint32_t index = 0; index < body.blocks.size(); ++index) {
    Block& block = body.blocks[index];
    while (block.instructions.back().op == Op::Jump && entrances[block.targets[0]] == 1 &&
           block.targets[0] != index) {
      Block& next = body.blocks[block.targets[0]];
      block.instructions.pop_back();
      std::ranges::move(next.instructions, std::back_inserter(block.instructions));
      block.targets = std::move(next.targets);
      next.instructions.resize(1);
      set_jump(next, 0);
      changed = true;
    }
  }
  return changed;
}

/// Follows constants through the end of one block and the whole of the next.
class Outcome {
 public:
  explicit Outcome(const Body& body) : body_(body), known_(body.registers.size()) {}

  /// Where `test` goes when it is entered from `from`, or kNone.
  uint32_t of(const Block& from, const Block& test) {
    ++trial_;
    const size_t count = from.instructions.size();
    for (size_t i = count - std::min(count, 2 * kLongestThreadedBlock); i < count; ++i)
      step(from.instructions[i]);
    for (const Instruction& instruction : test.instructions) step(instruction);
    const Operand selector = value(test.instructions.back().operands[0]);
    return selector.is_register() ? kNone : chosen_target(test, selector.bits);
  }

 private:
  [[nodiscard]] Operand value(const Operand& operand) const {
    return operand.is_register() && known_[operand.bits].first == trial_
               ? Operand::integer(known_[operand.bits].second)
               : operand;
  }

  void step(const Instruction& instruction) {
    if (instruction.result == kNone) return;
    const Op op = instruction.op;
    std::optional<int64_t> result;
    if (body_.registers[instruction.result] == Class::Int &&
        (op == Op::Move || (op >= Op::And && op <= Op::Le))) {
      const Operand a = value(instruction.operands.front());
      const Operand b = value(instruction.operands.back());
      if (is_integer(a) && is_integer(b)) result = op == Op::Move ? a.bits : compute(op, a.bits, b.bits);
    }
    known_[instruction.result] = {result ? trial_ : 0, result.value_or(0)};
  }

  const Body& body_;
  std::vector<std::pair<uint32_t, int64_t>> known_;  ///< Good in the trial with this number.
  uint32_t trial_ = 0;
};

bool is_cheap_test(const Block& block) {
  return block.targets.size() > 1 && block.instructions.size() <= kLongestThreadedBlock &&
         block.instructions.front().op == Op::Move &&
         std::all_of(block.instructions.begin(), block.instructions.end() - 1,
                     [](const Instruction& in) { return info(in.op).action == Action::Pure; });
}

bool thread_jumps(Unit& unit) {
  Body& body = unit.body;
  const Graph& graph = unit.graph();
  std::optional<Outcome> outcome;
  bool changed = false;
  for (const uint32_t test : graph.order()) {
    if (!is_cheap_test(body.blocks[test]) || graph.is_loop_header(test)) continue;
    if (!outcome) outcome.emplace(body);
    for (const uint32_t from : graph.predecessors(test)) {
      const uint32_t target = outcome->of(body.blocks[from], body.blocks[test]);
      if (target == kNone) continue;
      const std::vector<Instruction>& code = body.blocks[test].instructions;
      Block copy = jump_to(target);
      copy.instructions.insert(copy.instructions.begin(), code.begin(), code.end() - 1);
      const uint32_t shortcut = add_block(body, std::move(copy));
      std::ranges::replace(body.blocks[from].targets, test, shortcut);
      changed = true;
    }
  }
  return changed;
}

}  // namespace

bool simplify_flow(Unit& unit) {
  if (skip_empty_blocks(unit.body)) unit.flow_changed();
  if (join_lines(unit.body)) unit.flow_changed();
  return false;
}

bool thread_known_tests(Unit& unit) {
  if (!thread_jumps(unit)) return false;
  unit.flow_changed();
  return true;
}

}  // namespace vcomp::ivf::passes
