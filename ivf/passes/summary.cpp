// Finds what a call of a body may do to memory.
#include <algorithm>

#include "ivf/passes/pointers.h"

namespace vcomp::ivf::passes {
namespace {

void note_access(Summary& summary, const Access& access) {
  if (access.object != Pointers::kShared || access.place.base == Place::Base::Local) return;
  if (access.place.base != Place::Base::Parameter) {
    summary.reads_shared |= access.reads;
    summary.writes_shared |= access.writes;
    return;
  }
  Summary::Parameter& parameter = summary.parameters[access.place.root];
  parameter.reads |= access.reads;
  parameter.writes |= access.writes;
  const bool is_bounded = parameter.reach >= 0 && access.low() >= 0 && access.high() <= INT32_MAX;
  parameter.reach = is_bounded ? std::max(parameter.reach, access.high()) : -1;
}

}  // namespace

Summary summarise(Unit& unit) {
  if (unit.body.resumable) return {};
  Summary summary{.is_known = true, .reads_shared = false, .writes_shared = false, .uses_scratch = false};
  summary.parameters.resize(unit.body.parameter_count);
  const Definitions definitions(unit.body);
  Pointers pointers(unit, definitions);
  for (uint32_t i = 0; i < summary.parameters.size(); ++i)
    summary.parameters[i].captures = pointers.is_captured(i);
  std::vector<int64_t> filled(summary.parameters.size());
  UndoLog<std::pair<uint32_t, int64_t>> log(unit.graph());
  bool has_returned = false;
  for (const uint32_t block : unit.graph().order()) {
    log.enter(block, [&](const auto& old) { filled[old.first] = old.second; });
    for (const Instruction& in : unit.body.blocks[block].instructions) {
      summary.writes_shared |= in.op == Op::Free;
      summary.uses_scratch |=
          in.op == Op::Scratch || (in.op == Op::Call && unit.workspace.facts[in.ref].summary.uses_scratch);
      for (const Access& access : pointers.accesses(in)) {
        note_access(summary, access);
        if (access.place.base != Place::Base::Parameter || !access.is_certain || !access.is_exact()) continue;
        int64_t& prefix = filled[access.place.root];
        log.note({access.place.root, prefix});
        if (access.low() <= prefix) prefix = std::max(prefix, access.high());
      }
    }
    if (unit.body.blocks[block].instructions.back().op != Op::Return) continue;
    for (size_t i = 0; i < filled.size(); ++i)
      summary.parameters[i].fills =
          has_returned ? std::min(summary.parameters[i].fills, filled[i]) : filled[i];
    has_returned = true;
  }
  return summary;
}

}  // namespace vcomp::ivf::passes
