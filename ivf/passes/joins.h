// What flows into each join of a body in single-assignment form.
#pragma once

#include "ivf/passes/editing.h"
#include "ivf/passes/lists.h"

namespace vcomp::ivf::passes {

struct JoinInput {
  uint32_t block = 0;
  const Instruction* move = nullptr;

  [[nodiscard]] const Operand& value() const { return move->operands[0]; }
};

/// By register.
inline Lists<JoinInput> join_inputs(const Body& body, const Definitions& definitions) {
  Lists<JoinInput> inputs;
  for (uint32_t block = 0; block < body.blocks.size(); ++block) {
    for (const Instruction& in : body.blocks[block].instructions) {
      if (in.op == Op::Move && !definitions.is_value(in.result)) inputs.add(in.result, {block, &in});
    }
  }
  inputs.seal(body.registers.size());
  return inputs;
}

}  // namespace vcomp::ivf::passes
