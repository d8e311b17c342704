// Replaces calls of small bodies by their code. A site remembers the call, so traces stay the same.
#include <algorithm>
#include <numeric>

#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

/// Sizes are in instructions that cost something.
constexpr size_t kCallCost = 4;
constexpr size_t kLargestInlined = 14;
constexpr size_t kLargestInlinedInLoop = 40;
constexpr size_t kLargestInlinedOnce = 120;
/// The C++ compiler's time grows faster than a function's size.
constexpr size_t kMostGrowth = 1500;
constexpr uint64_t kMostInlinedLocalBytes = 4096;

size_t weight_of(const Body& body) {
  size_t weight = 0;
  for (const Block& block : body.blocks) {
    weight += std::ranges::count_if(block.instructions, [](const Instruction& in) {
      return in.op != Op::Move && in.op != Op::Jump && in.op != Op::Return && !in.operands.empty();
    });
    if (weight > kLargestInlinedOnce) break;
  }
  return weight;
}

/// A block that reports or fails is not worth making larger.
bool is_cold(const Block& block) {
  return std::ranges::any_of(block.instructions,
                             [](const Instruction& in) { return in.op == Op::Host || in.op == Op::Fail; });
}

class Inliner {
 public:
  explicit Inliner(Unit& unit) : unit_(unit), body_(unit.body) {}

  bool run() {
    const size_t block_count = body_.blocks.size();
    for (uint32_t block = 0; block < block_count; ++block) {
      const std::vector<Instruction>& code = body_.blocks[block].instructions;
      if (std::ranges::find(code, Op::Call, &Instruction::op) != code.end()) choose_calls(block);
    }
    // Last first, so that each split moves only what lies between two calls.
    std::for_each(chosen_.rbegin(), chosen_.rend(), [&](const auto& at) { expand(at.first, at.second); });
    if (chosen_.empty()) return false;
    unit_.flow_changed();
    return true;
  }

 private:
  void choose_calls(uint32_t block) {
    if (in_loop_.empty()) in_loop_ = cyclic_blocks(body_, true);
    const bool cold = is_cold(body_.blocks[block]);
    const std::vector<Instruction>& code = body_.blocks[block].instructions;
    for (size_t i = 0; i < code.size(); ++i) {
      if (code[i].op != Op::Call) continue;
      const Body& callee = unit_.model.bodies[code[i].ref];
      const Workspace::Facts& facts = unit_.workspace.facts[code[i].ref];
      if (callee.resumable || !facts.summary.is_known) continue;
      const size_t free = kCallCost + code[i].operands.size();
      const size_t limit = cold || growth_ > kMostGrowth ? free
                           : facts.calls == 1            ? kLargestInlinedOnce
                           : in_loop_[block]             ? kLargestInlinedInLoop
                                                         : std::max(free, kLargestInlined);
      const size_t weight = weight_of(callee);
      if (weight > limit ||
          std::accumulate(callee.locals.begin(), callee.locals.end(), uint64_t{0}) > kMostInlinedLocalBytes) {
        continue;
      }
      growth_ += weight - std::min(weight, free);
      chosen_.emplace_back(block, i);
    }
  }

  void expand(uint32_t block, size_t position) {
    std::vector<Instruction>& code = body_.blocks[block].instructions;
    const Instruction call = std::move(code[position]);
    const Body& callee = unit_.model.bodies[call.ref];
    Block rest{{std::make_move_iterator(code.data() + position + 1),
                std::make_move_iterator(code.data() + code.size())},
               std::move(body_.blocks[block].targets)};
    code.resize(position);
    const auto registers = static_cast<uint32_t>(body_.registers.size());
    for (uint32_t i = 0; i < call.operands.size(); ++i)
      code.push_back(move_of(registers + i, call.operands[i]));
    code.push_back({.op = Op::Jump});
    const uint32_t after = add_block(body_, std::move(rest));
    body_.blocks[block].targets.assign(1, after + 1);

    const auto locals = static_cast<uint32_t>(body_.locals.size());
    const auto sites = static_cast<uint32_t>(body_.sites.size());
    body_.registers.insert(body_.registers.end(), callee.registers.begin(), callee.registers.end());
    body_.locals.insert(body_.locals.end(), callee.locals.begin(), callee.locals.end());
    for (Site site : callee.sites) {
      site.caller = site.caller == kNone ? call.site : site.caller + sites;
      body_.sites.push_back(site);
    }
    for (Block copy : callee.blocks) {
      for (Instruction& in : copy.instructions) {
        for (Operand& operand : in.operands) operand.bits += operand.is_register() ? registers : 0;
        if (in.result != kNone) in.result += registers;
        if (in.site != kNone) in.site += sites;
        if (in.op == Op::Local) in.ref += locals;
      }
      for (uint32_t& target : copy.targets) target += after + 1;
      if (Instruction& last = copy.instructions.back(); last.op == Op::Return) {
        if (call.result != kNone) {
          last = move_of(call.result, last.operands[0]);
          copy.instructions.emplace_back();
        }
        set_jump(copy, after);
      }
      add_block(body_, std::move(copy));
    }
  }

  Unit& unit_;
  Body& body_;
  std::vector<bool> in_loop_;
  std::vector<std::pair<uint32_t, size_t>> chosen_;
  size_t growth_ = 0;
};

}  // namespace

bool inline_calls(Unit& unit) { return Inliner(unit).run(); }

}  // namespace vcomp::ivf::passes
