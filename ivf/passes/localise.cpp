// Makes locals of small scratch objects, and of the process variables that each activation writes before it
// reads them. The rest of the frame closes up.
#include "ivf/passes/liveness.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

constexpr int64_t kLargestNewLocal = 2048;

bool localise_scratch(Body& body, const Definitions& definitions, const Pointers& pointers) {
  bool changed = false;
  for (const Pointers::Object& object : pointers.objects()) {
    if (object.base != Place::Base::Scratch) continue;
    Instruction& in = *definitions.of(Operand::reg(object.root));
    const Operand size = in.operands[0];
    if (!is_integer(size) || size.bits < 0 || size.bits > kLargestNewLocal) continue;
    rewrite(in, Op::Local, {});
    in.ref = add_local(body, size.bits);
    changed = true;
  }
  return changed;
}

struct Home {
  uint32_t local = kNone;
  int64_t shift = 0;  ///< What its offsets gain.
};

bool rearrange_frame(Unit& unit, Pointers& pointers) {
  Body& body = unit.body;
  const Lists<Touch> touches = touches_by_object(unit, pointers);
  ObjectLiveness liveness(unit);
  std::vector<Home> homes;
  int64_t end = kFirstVariable;
  bool any_local = false;
  for (const auto& [low, high, object] : *pointers.variables()) {
    // Each keeps its alignment.
    const int64_t start = low / 8 * 8;
    if (object != Pointers::kShared && high - start <= kLargestNewLocal &&
        liveness.analyse(pointers.objects()[object], touches[object]) && !liveness.outlasts_activation()) {
      homes.push_back({add_local(body, high - start), -start});
      any_local = true;
    } else {
      homes.push_back({kNone, -((low - end) / 8 * 8)});
      end = high + homes.back().shift;
    }
  }
  body.frame_size = static_cast<uint32_t>((end + 7) / 8 * 8);
  Insertions added;
  for (uint32_t block = 0; block < body.blocks.size(); ++block) {
    for (Instruction& in : body.blocks[block].instructions) {
      if (in.op != Op::Offset && in.op != Op::Load && in.op != Op::Store) continue;
      const Place base = pointers.place_of(in.operands[0]);
      if (base.base != Place::Base::Frame || base.entry != kFar || !is_integer(in.operands[1])) continue;
      const Pointers::Variable* variable = pointers.variable_at(in.operands[1].bits);
      if (variable == nullptr) continue;
      const Home home = homes[variable - pointers.variables()->data()];
      in.operands[1].bits += home.shift;
      if (home.local == kNone) continue;
      const uint32_t address = add_register(body, Class::Ptr);
      added.before(block, in, {.op = Op::Local, .result = address, .ref = home.local});
      in.operands[0] = Operand::reg(address);
      in.ref = kNone;
    }
  }
  added.apply(body);
  return any_local;
}

}  // namespace

bool localise(Unit& unit) {
  const Definitions definitions(unit.body);
  Pointers pointers(unit, definitions);
  if (localise_scratch(unit.body, definitions, pointers)) return true;
  return pointers.variables() && rearrange_frame(unit, pointers);
}

}  // namespace vcomp::ivf::passes
