// Removes instructions whose results nothing needs.
#include <algorithm>

#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

bool takes_scratch(const Unit& unit) {
  return std::ranges::any_of(unit.body.blocks, [&](const Block& block) {
    return std::ranges::any_of(block.instructions, [&](const Instruction& in) {
      return in.op == Op::Scratch || (in.op == Op::Call && unit.workspace.facts[in.ref].summary.uses_scratch);
    });
  });
}

}  // namespace

bool remove_dead_code(Unit& unit) {
  Body& body = unit.body;
  // A resumable procedure may release what its caller took.
  const bool needs_releases = (body.resumable && !unit.is_process()) || takes_scratch(unit);
  const auto must_run = [&](const Instruction& in) {
    if (in.op == Op::Native) return in.result == kNone;
    return in.op == Op::Release ? needs_releases : has_side_effects(in.op);
  };
  std::vector<bool> is_live(body.registers.size());
  std::vector<uint32_t> pending;
  const auto need_operands = [&](const Instruction* in) {
    for (const Operand& operand : in->operands) {
      if (!operand.is_register() || is_live[operand.bits]) continue;
      is_live[operand.bits] = true;
      pending.push_back(index_of(operand));
    }
  };
  Lists<const Instruction*> setters;
  for (const Block& block : body.blocks) {
    for (const Instruction& in : block.instructions) {
      if (must_run(in)) {
        need_operands(&in);
      } else if (in.result != kNone) {
        setters.add(in.result, &in);
      }
    }
  }
  setters.seal(body.registers.size());
  for (size_t next = 0; next < pending.size(); ++next)
    std::ranges::for_each(setters[pending[next]], need_operands);
  for (Block& block : body.blocks) {
    std::erase_if(block.instructions, [&](const Instruction& in) {
      return (in.result == kNone || !is_live[in.result]) && !must_run(in);
    });
  }
  return false;
}

}  // namespace vcomp::ivf::passes
