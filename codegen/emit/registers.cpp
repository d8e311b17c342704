#include "codegen/emit/registers.h"

#include <algorithm>

#include "ivf/ops.h"

namespace vcomp::codegen {

using ivf::Op;

namespace {

constexpr uint32_t kDeepestExpression = 6;

/// The C++ of a check names its operands again in the message.
bool repeats_operands(Op op) { return ivf::info(op).action == ivf::Action::Check && op != Op::Check; }

}  // namespace

Registers::Registers(const ivf::Body& body) : facts_(body.registers.size()) {
  count(body);
  uint32_t stretch = 0;
  for (const ivf::Block& block : body.blocks) {
    for (const ivf::Instruction& instruction : block.instructions) {
      if (!repeats_operands(instruction.op)) fold_operands(instruction, stretch);
      const bool has_result = instruction.result != ivf::kNone;
      if (ivf::has_side_effects(instruction.op) ||
          (has_result && facts_[instruction.result].definitions > 1)) {
        ++stretch;
      } else if (has_result) {
        facts_[instruction.result].stretch = stretch + 1;
        find_fixed(instruction);
      }
    }
  }
}

const ivf::Instruction* Registers::definition(const ivf::Operand& operand) const {
  if (!operand.is_register()) return nullptr;
  const Facts& facts = facts_[operand.bits];
  return facts.definitions == 1 ? facts.definition : nullptr;
}

void Registers::count(const ivf::Body& body) {
  for (uint32_t i = 0; i < body.parameter_count; ++i) facts_[i].definitions = 1;
  for (const ivf::Block& block : body.blocks) {
    for (const ivf::Instruction& instruction : block.instructions) {
      for (const ivf::Operand& operand : instruction.operands) {
        if (operand.is_register()) ++facts_[operand.bits].uses;
      }
      if (instruction.result == ivf::kNone) continue;
      facts_[instruction.result].definition = &instruction;
      ++facts_[instruction.result].definitions;
    }
  }
}

void Registers::find_fixed(const ivf::Instruction& instruction) {
  Facts& facts = facts_[instruction.result];
  switch (instruction.op) {
    case Op::Local:
    case Op::Constant:
    case Op::Self:
    case Op::Signal:
    case Op::Parameter:
      facts.is_fixed = true;
      break;
    case Op::Offset: {
      const ivf::Operand& base = instruction.operands[0];
      if (!base.is_register() || instruction.operands[1].is_register()) break;
      facts.is_fixed = facts_[base.bits].is_fixed && facts_[base.bits].depth < kDeepestExpression;
      facts.depth = facts_[base.bits].depth + 1;
      break;
    }
    default:
      break;
  }
  facts.is_folded = facts.is_fixed;
}

void Registers::fold_operands(const ivf::Instruction& instruction, uint32_t stretch) {
  uint32_t depth = 0;
  for (const ivf::Operand& operand : instruction.operands) {
    if (!operand.is_register()) continue;
    Facts& facts = facts_[operand.bits];
    if (facts.uses != 1 || facts.stretch != stretch + 1 || facts.depth >= kDeepestExpression) continue;
    facts.is_folded = true;
    depth = std::max(depth, facts.depth + 1);
  }
  if (instruction.result != ivf::kNone) facts_[instruction.result].depth = depth;
}

}  // namespace vcomp::codegen
