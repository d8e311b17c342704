// Keeps a local in registers if it is only ever read one fixed scalar at a time.
#include <algorithm>
#include <map>

#include "ivf/passes/fold.h"
#include "ivf/passes/passes.h"
#include "ivf/passes/pointers.h"

namespace vcomp::ivf::passes {
namespace {

/// The most scalars that one Copy or Fill may turn into.
constexpr size_t kMostScalarsAtOnce = 8;

class Promoter {
 public:
  Promoter(Body& body, Insertions& insertions, std::span<const Touch> touches)
      : body_(body), insertions_(insertions), touches_(touches) {}

  bool run() {
    if (!find_scalars() ||
        !std::all_of(touches_.begin(), touches_.end(), [&](const Touch& touch) { return fits(touch); }))
      return false;
    for (auto& [offset, scalar] : scalars_) scalar.reg = add_register(body_, class_of(scalar.kind));
    for (const Touch& touch : touches_) replace(touch);
    return true;
  }

 private:
  struct Held {
    Scalar kind;
    uint32_t reg = kNone;
  };

  bool find_scalars() {
    for (const auto& [block, in, access] : touches_) {
      if (!access.is_exact() || (access.reads && in->op != Op::Load)) return false;
      if (access.reads &&
          scalars_.try_emplace(access.low(), Held{in->scalar}).first->second.kind != in->scalar)
        return false;
    }
    int64_t end = 0;
    for (const auto& [offset, scalar] : scalars_) {
      if (std::exchange(end, offset + size_of(scalar.kind)) > offset) return false;
    }
    return !scalars_.empty();
  }

  /// Whether it writes only whole scalars, in a way that can be taken apart.
  [[nodiscard]] bool fits(const Touch& touch) const {
    const Instruction& in = *touch.instruction;
    if (in.op == Op::Load) return true;
    if (in.op != Op::Store && in.op != Op::Copy && (in.op != Op::Fill || !is_integer(in.operands[2])))
      return false;
    size_t count = 0;
    for (auto held = scalars_.lower_bound(touch.access.low() - 7);
         held != scalars_.end() && held->first < touch.access.high(); ++held) {
      const int64_t end = held->first + size_of(held->second.kind);
      if (end <= touch.access.low()) continue;
      if (held->first < touch.access.low() || end > touch.access.high() || ++count > kMostScalarsAtOnce)
        return false;
      if (in.op == Op::Store && in.scalar != held->second.kind) return false;
    }
    return true;
  }

  void replace(const Touch& touch) {
    Instruction& in = *touch.instruction;
    auto held = scalars_.lower_bound(touch.access.low());
    if (in.op == Op::Load) return rewrite(in, Op::Move, {Operand::reg(held->second.reg)});
    for (; held != scalars_.end() && held->first < touch.access.high(); ++held) {
      const auto [kind, reg] = held->second;
      Instruction set = move_of(reg, in.operands[2]);
      if (in.op == Op::Fill) {
        set.operands[0] = decode(std::string(size_of(kind), static_cast<char>(in.operands[2].bits)), kind);
      } else if (in.op == Op::Copy) {
        set = {.op = Op::Load,
               .scalar = kind,
               .result = reg,
               .operands = {in.operands[1], Operand::integer(held->first - touch.access.low())}};
      }
      insertions_.before(touch.block, in, std::move(set));
    }
    erase(in);
  }

  Body& body_;
  Insertions& insertions_;
  std::span<const Touch> touches_;
  std::map<int64_t, Held> scalars_;  ///< Those that are read, by offset.
};

}  // namespace

bool promote_locals(Unit& unit) {
  if (unit.body.locals.empty() || unit.is_crowded) return false;
  const Definitions definitions(unit.body);
  Pointers pointers(unit, definitions);
  const Lists<Touch> touches = touches_by_object(unit, pointers);
  Insertions insertions;
  bool changed = false;
  for (uint32_t object = Pointers::kFirstPrivate; object < pointers.objects().size(); ++object) {
    if (pointers.objects()[object].base == Place::Base::Local)
      changed |= Promoter(unit.body, insertions, touches[object]).run();
  }
  if (!changed) return false;
  insertions.apply(unit.body);
  unit.is_single_assignment = false;
  return true;
}

}  // namespace vcomp::ivf::passes
