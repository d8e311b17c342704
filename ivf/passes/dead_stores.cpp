// Removes writes to private objects that nothing reads.
#include "ivf/passes/liveness.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {

bool remove_dead_stores(Unit& unit) {
  const Definitions definitions(unit.body);
  Pointers pointers(unit, definitions);
  if (pointers.objects().size() == Pointers::kFirstPrivate) return false;
  const Lists<Touch> touches = touches_by_object(unit, pointers);
  ObjectLiveness liveness(unit);
  // A dead copy leaves its source with one reader less, so the source has another turn.
  std::vector<uint32_t> pending;
  std::vector<uint8_t> turns(pointers.objects().size());
  std::vector<bool> is_pending(turns.size(), true);
  for (uint32_t object = Pointers::kFirstPrivate; object < turns.size(); ++object) pending.push_back(object);
  while (!pending.empty()) {
    constexpr int kMostTurns = 3;
    const uint32_t object = pending.back();
    pending.pop_back();
    is_pending[object] = false;
    if (touches[object].empty() || ++turns[object] > kMostTurns) continue;
    if (!liveness.analyse(pointers.objects()[object], touches[object])) continue;
    for (const Touch* touch : liveness.dead_writes()) {
      Instruction& in = *touch->instruction;
      if (in.op != Op::Native && (in.op < Op::Store || in.op > Op::Repeat)) continue;
      for (const Access& access : pointers.accesses(in)) {
        if (!access.reads || is_pending[access.object]) continue;
        is_pending[access.object] = true;
        pending.push_back(access.object);
      }
      erase(in);
    }
  }
  sweep(unit.body);
  return false;
}

}  // namespace vcomp::ivf::passes
