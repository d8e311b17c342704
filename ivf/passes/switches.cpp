// Turns a chain of tests of one value against constants into a Switch.
#include <set>

#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

constexpr size_t kShortestChain = 3;

const Instruction* equality_test(const Block& block, const Definitions& definitions) {
  const Instruction& last = block.instructions.back();
  const Instruction* test = last.op == Op::Branch ? definitions.of(last.operands[0], Op::Eq) : nullptr;
  return test != nullptr && is_integer(test->operands[1]) ? test : nullptr;
}

}  // namespace

bool form_switches(Unit& unit) {
  Body& body = unit.body;
  const Graph& graph = unit.graph();
  const Definitions definitions(body);
  const std::vector<uint32_t> uses = count_uses(body);
  std::vector<bool> is_absorbed(body.blocks.size());
  bool changed = false;
  for (const uint32_t head : graph.order()) {
    Block& block = body.blocks[head];
    const Instruction* first = is_absorbed[head] ? nullptr : equality_test(block, definitions);
    if (first == nullptr) continue;
    std::vector<Operand> operands = first->operands;
    std::vector<uint32_t> targets{block.targets[1], block.targets[0]};
    std::set<int64_t> keys{operands[1].bits};
    while (graph.predecessors(targets[0]).size() == 1) {
      const Block& next = body.blocks[targets[0]];
      const Instruction* test = equality_test(next, definitions);
      if (next.instructions.size() != 2 || test != next.instructions.data() || uses[test->result] != 1) break;
      if (test->operands[0] != operands[0] || !keys.insert(test->operands[1].bits).second) break;
      is_absorbed[targets[0]] = true;
      operands.push_back(test->operands[1]);
      targets.push_back(next.targets[0]);
      targets[0] = next.targets[1];
    }
    if (keys.size() < kShortestChain) continue;
    block.instructions.back() = {.op = Op::Switch, .operands = std::move(operands)};
    block.targets = std::move(targets);
    changed = true;
  }
  if (changed) unit.flow_changed();
  return false;
}

}  // namespace vcomp::ivf::passes
