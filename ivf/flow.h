// The control flow of a body, as the interpreter and the passes see it.
#pragma once

#include <span>
#include <vector>

#include "ivf/instruction.h"

namespace vcomp::ivf {

/// Where control may go from a block without a wait.
inline std::span<const uint32_t> successors(const Block& block) {
  if (block.instructions.back().op == Op::Wait) return {};
  return block.targets;
}

/// The blocks that the entry and the resume points reach, each before its successors except along the back
/// edge of a loop. Every cycle that does not wait has an edge that goes backwards in this order.
std::vector<uint32_t> reverse_postorder(const Body& body);

/// The targets of those edges, in ascending order.
std::vector<uint32_t> loop_heads(const Body& body);

}  // namespace vcomp::ivf
