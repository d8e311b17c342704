// Ends a block at an instruction that can never run, so that the verifier may refuse all such code.
#include "ivf/strays.h"

#include <algorithm>

#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {

bool cut_off_strays(Unit& unit) {
  Body& body = unit.body;
  const Strays strays(unit.model, body);
  std::vector<std::pair<Block*, size_t>> cuts;
  for (Block& block : body.blocks) {
    const auto stray =
        std::ranges::find_if(block.instructions, [&](const Instruction& in) { return strays.has(in); });
    if (stray != block.instructions.end()) cuts.emplace_back(&block, stray - block.instructions.begin());
  }
  if (cuts.empty()) return false;
  Site site = body.sites[0];
  site.kind = Site::Kind::Error;
  site.text = static_cast<uint32_t>(unit.model.strings.size());
  unit.model.strings.emplace_back("internal error: this code was not meant to run");
  for (const auto& [block, position] : cuts) {
    block->instructions.resize(position);
    block->instructions.push_back({.op = Op::Fail, .site = static_cast<uint32_t>(body.sites.size())});
    block->targets.clear();
  }
  body.sites.push_back(site);
  unit.flow_changed();
  return true;
}

}  // namespace vcomp::ivf::passes
