#include "ivf/strays.h"

#include <algorithm>

#include "ivf/memory_operands.h"
#include "lib/native/table.h"

namespace vcomp::ivf {
namespace {

/// No object is this large, and sums of a few such numbers do not overflow.
int64_t tamed(int64_t distance) { return std::clamp(distance, -(int64_t{1} << 40), int64_t{1} << 40); }

}  // namespace

Strays::Strays(const Model& model, const Body& body)
    : model_(model), body_(body), definitions_(body.registers.size()) {
  std::vector<bool> is_set(body.registers.size());
  std::fill_n(is_set.begin(), body.parameter_count, true);
  for (const Block& block : body.blocks) {
    for (const Instruction& in : block.instructions) {
      if (in.result == kNone) continue;
      definitions_[in.result] = is_set[in.result] ? nullptr : &in;
      is_set[in.result] = true;
    }
  }
}

Strays::Reach Strays::reach_of(Operand pointer) const {
  constexpr int kMostSteps = 8;
  int64_t offset = 0;
  for (int step = 0; step < kMostSteps; ++step) {
    if (!pointer.is_register()) return {offset, 0};
    // The wait position is not the body's to touch.
    if (body_.resumable && pointer.bits == 0) return {offset - 4, body_.frame_size - 4};
    const Instruction* in = definitions_[pointer.bits];
    if (in == nullptr) break;
    if (in->op == Op::Local) return {offset, body_.locals[in->ref]};
    if (in->op == Op::Constant) return {offset, std::ssize(model_.constants[in->ref]), true};
    if (in->op != Op::Offset || in->operands[1].is_register()) break;
    offset += tamed(in->operands[1].bits);
    pointer = in->operands[0];
  }
  return {0, -1};
}

bool Strays::has(const Instruction& in) const {
  if (in.op >= Op::Div && in.op <= Op::Rem) return in.operands[1] == Operand::integer(0);
  bool strays = false;
  const std::string_view signature =
      in.op == Op::Native ? native::find(model_.natives[in.ref])->signature : "";
  for_each_memory_operand(in, signature, [&](const MemoryOperand& access) {
    if (access.size.is_register() || access.size.bits == 0) return;
    const Reach reach = reach_of(in.operands[access.pointer]);
    const int64_t start = reach.offset + tamed(access.offset);
    strays |= access.size.bits < 0 || (reach.is_constant && access.writes) ||
              (reach.size >= 0 && (start < 0 || start + tamed(access.size.bits) > reach.size));
  });
  return strays;
}

}  // namespace vcomp::ivf
