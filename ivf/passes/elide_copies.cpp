// Builds a value straight in its destination, where a temporary would be filled and then copied there.
#include <algorithm>

#include "ivf/passes/passes.h"
#include "ivf/passes/pointers.h"

namespace vcomp::ivf::passes {
namespace {

constexpr ptrdiff_t kLongestConstruction = 96;

class Elider {
 public:
  explicit Elider(Unit& unit)
      : body_(unit.body),
        definitions_(body_),
        pointers_(unit, definitions_),
        touches_(touches_by_object(unit, pointers_)) {}

  bool run() {
    is_settled_.resize(pointers_.objects().size());
    bool changed = false;
    for (uint32_t object = Pointers::kFirstPrivate; object < is_settled_.size(); ++object) {
      if (pointers_.objects()[object].base == Place::Base::Local && !is_settled_[object])
        changed |= elide(touches_[object]);
    }
    insertions_.apply(body_);
    return changed;
  }

 private:
  /// Whether writes in one block give exactly the bytes that a copy then takes, and nothing else reads them.
  static bool is_built_for_copy(std::span<const Touch> touches) {
    if (touches.size() < 2 || touches.front().block != touches.back().block) return false;
    const Touch& copy = touches.back();
    if (copy.instruction->op != Op::Copy || !copy.access.reads || !copy.access.is_exact() ||
        copy.instruction - touches.front().instruction > kLongestConstruction) {
      return false;
    }
    std::vector<std::pair<int64_t, int64_t>> pieces;
    for (const auto& [block, in, access] : touches.first(touches.size() - 1)) {
      if (access.reads || !access.is_exact() || !access.is_certain || access.low() < copy.access.low())
        return false;
      pieces.emplace_back(access.low(), access.high());
    }
    std::ranges::sort(pieces);
    int64_t end = copy.access.low();
    for (const auto& [low, high] : pieces) {
      if (low > end) return false;
      end = std::max(end, high);
    }
    return end == copy.access.high();
  }

  bool elide(std::span<const Touch> touches) {
    if (!is_built_for_copy(touches)) return false;
    block_ = touches.back().block;
    first_ = touches.front().instruction;
    Instruction& copy = *touches.back().instruction;
    const Access target = pointers_.accesses(copy).back();
    for (const Instruction* in = first_; in != &copy; ++in) {
      if (in->op == Op::Free || in->op == Op::Release) return false;
      for (const Access& access : pointers_.accesses(*in)) {
        if (may_overlap(access, target)) return false;
      }
    }
    if (!can_advance(copy.operands[0], 0)) return false;
    const Operand start = advance(copy.operands[0]);
    for (const auto& [block, in, access] : touches.first(touches.size() - 1)) {
      const Operand distance = Operand::integer(access.low() - touches.back().access.low());
      in->operands[access.operand] = add({.op = Op::Offset, .operands = {start, distance}});
      if (in->op == Op::Store) in->operands[1].bits = 0;
    }
    erase(copy);
    is_settled_[target.object] = true;
    return true;
  }

  /// The definition of an operand, if it comes too late for the first write.
  [[nodiscard]] const Instruction* late_definition(const Operand& operand) const {
    const Instruction* in = definitions_.of(operand);
    return in != nullptr && definitions_.block_of(in->result) == block_ && in >= first_ ? in : nullptr;
  }

  [[nodiscard]] bool can_advance(const Operand& operand, int depth) const {
    if (!definitions_.is_stable(operand)) return false;
    const Instruction* in = late_definition(operand);
    if (in == nullptr) return true;
    if (depth == 3 || (in->op != Op::Offset && in->op != Op::Local)) return false;
    return std::ranges::all_of(in->operands,
                               [&](const Operand& part) { return can_advance(part, depth + 1); });
  }

  Operand advance(const Operand& operand) {
    const Instruction* late = late_definition(operand);
    if (late == nullptr) return operand;
    Instruction early = *late;
    for (Operand& part : early.operands) part = advance(part);
    return add(std::move(early));
  }

  Operand add(Instruction address) {
    const uint32_t result = address.result = add_register(body_, Class::Ptr);
    pointers_.derive(address);
    insertions_.before(block_, *first_, std::move(address));
    return Operand::reg(result);
  }

  Body& body_;
  Definitions definitions_;
  Pointers pointers_;
  const Lists<Touch> touches_;
  std::vector<bool> is_settled_;  ///< Its touches are out of date.
  Insertions insertions_;
  uint32_t block_ = 0;
  const Instruction* first_ = nullptr;
};

}  // namespace

bool elide_copies(Unit& unit) { return !unit.body.locals.empty() && Elider(unit).run(); }

}  // namespace vcomp::ivf::passes
