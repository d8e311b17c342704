#include "ivf/netlist/origins.h"

namespace vcomp::ivf {
namespace {

Origin merge_origins(const Origin& a, const Origin& b) {
  if (a.kind == Origin::Kind::Unset || a == b) return b;
  if (b.kind == Origin::Kind::Unset) return a;
  if (a.is_signal() && b.is_signal() && a.slot == b.slot) return {Origin::Kind::Within, a.slot};
  return {Origin::Kind::Other};
}

}  // namespace

Origins::Origins(const Body& body) : registers_(body.registers.size()) {
  for (uint32_t i = 0; i < body.parameter_count; ++i) registers_[i].kind = Origin::Kind::Other;
  for (bool changed = true; changed;) {
    changed = false;
    for (const Block& block : body.blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.result == kNone) continue;
        Origin& known = registers_[instruction.result];
        const Origin merged = merge_origins(known, result_of(instruction));
        changed |= merged != known;
        known = merged;
      }
    }
  }
}

Origin Origins::of(const Operand& operand) const {
  return operand.is_register() ? registers_[operand.bits] : Origin{Origin::Kind::Other};
}

Origin Origins::result_of(const Instruction& instruction) const {
  const std::vector<Operand>& operands = instruction.operands;
  switch (instruction.op) {
    case Op::Signal:
      return {Origin::Kind::Exact, instruction.ref};
    case Op::Move:
      return of(operands[0]);
    case Op::Select:
      return merge_origins(of(operands[1]), of(operands[2]));
    case Op::Offset: {
      const Origin base = of(operands[0]);
      if (base.kind != Origin::Kind::Exact) return base;
      const int64_t step = operands[1].bits;
      if (operands[1].is_register() || step != static_cast<int32_t>(step)) {
        return {Origin::Kind::Within, base.slot};
      }
      return {Origin::Kind::Exact, base.slot, base.offset + step};
    }
    default:
      return {Origin::Kind::Other};
  }
}

}  // namespace vcomp::ivf
