#include "ivf/links.h"

namespace vcomp::ivf {
namespace {

uint64_t link_key(const Instruction& instruction) {
  return uint64_t{instruction.ref} * 2 + (instruction.op == Op::Call ? 1 : 0);
}

}  // namespace

Links::Links(const Body& body) {
  for (const Block& block : body.blocks) {
    for (const Instruction& instruction : block.instructions) {
      if (instruction.op != Op::Constant && instruction.op != Op::Call) continue;
      if (!indices_.try_emplace(link_key(instruction), links_.size()).second) continue;
      links_.push_back(
          {instruction.op == Op::Call ? Link::Kind::Callee : Link::Kind::Constant, instruction.ref});
    }
  }
}

uint32_t Links::index_of(const Instruction& instruction) const { return indices_.at(link_key(instruction)); }

}  // namespace vcomp::ivf
