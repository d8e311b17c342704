// Leaves single-assignment form: registers that a Move links become one, unless both are needed at once.
#include <algorithm>
#include <numeric>

#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

class Partition {
 public:
  explicit Partition(size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }
  uint32_t find(uint32_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void absorb(uint32_t into, uint32_t item) { parents_[find(item)] = find(into); }

 private:
  std::vector<uint32_t> parents_;
};

bool is_register_move(const Instruction& in) { return in.op == Op::Move && in.operands[0].is_register(); }

class Coalescer {
 public:
  explicit Coalescer(Unit& unit)
      : body_(unit.body),
        graph_(unit.graph()),
        families_(body_.registers.size()),
        merged_(body_.registers.size()),
        is_linked_(body_.registers.size()) {}

  void run() {
    find_families();
    if (moves_.empty()) return;
    find_conflicts(live_on_exit());
    // Later blocks lie in inner loops more often than not, and their moves matter most.
    std::for_each(moves_.rbegin(), moves_.rend(),
                  [&](const auto& move) { try_merge(move.first, move.second); });
    for (Block& block : body_.blocks) {
      for (Instruction& in : block.instructions) {
        for (Operand& operand : in.operands) {
          if (operand.is_register()) operand.bits = merged_.find(index_of(operand));
        }
        if (in.result != kNone) in.result = merged_.find(in.result);
        if (in.op == Op::Move && in.operands[0] == Operand::reg(in.result)) erase(in);
      }
    }
    sweep(body_);
  }

 private:
  /// Only registers that a chain of moves links can merge, so only their conflicts matter.
  void find_families() {
    for (const Block& block : body_.blocks) {
      for (const Instruction& in : block.instructions) {
        if (!is_register_move(in) || (body_.resumable && in.operands[0].bits == 0)) continue;
        const uint32_t source = index_of(in.operands[0]);
        moves_.emplace_back(in.result, source);
        families_.absorb(in.result, source);
        is_linked_[in.result] = is_linked_[source] = true;
      }
    }
  }

  [[nodiscard]] bool is_linked(const Operand& operand) const {
    return operand.is_register() && is_linked_[operand.bits];
  }

  /// A register that comes after the work has outgrown the body is left out of all merging.
  Lists<> live_on_exit() {
    Lists<> readers;
    Lists<> writers;
    std::vector<uint32_t> written_in(is_linked_.size(), kNone);
    for (uint32_t block = 0; block < body_.blocks.size(); ++block) {
      for (const Instruction& in : body_.blocks[block].instructions) {
        for (const Operand& operand : in.operands) {
          if (is_linked(operand) && written_in[operand.bits] != block) readers.add(index_of(operand), block);
        }
        if (in.result == kNone || !is_linked_[in.result]) continue;
        writers.add(in.result, written_in[in.result] = block);
      }
    }
    readers.seal(is_linked_.size());
    writers.seal(is_linked_.size());
    const size_t most_work = 100'000 + 32 * instruction_count(body_);
    size_t work = 0;
    Lists<> live;
    std::vector<uint32_t> sets(body_.blocks.size(), kNone);
    std::vector<uint32_t> leaves(body_.blocks.size(), kNone);
    std::vector<uint32_t> pending;
    for (uint32_t reg = 0; reg < is_linked_.size(); ++reg) {
      if (work > most_work) is_linked_[reg] = false;
      if (!is_linked_[reg]) continue;
      for (const uint32_t block : writers[reg]) sets[block] = reg;
      pending.assign(readers[reg].begin(), readers[reg].end());
      for (size_t next = 0; next < pending.size(); ++next) {
        for (const uint32_t from : graph_.predecessors(pending[next])) {
          if (std::exchange(leaves[from], reg) == reg) continue;
          live.add(from, reg);
          ++work;
          if (sets[from] != reg) pending.push_back(from);
        }
      }
    }
    live.seal(body_.blocks.size());
    return live;
  }

  /// Whether the moves just before this one gave `other` the value that it gives its own result.
  static bool holds_the_same(const Instruction& move, uint32_t other, const Instruction* first) {
    constexpr int kFurthestLookBack = 16;
    if (move.op != Op::Move) return false;
    const Operand source = move.operands[0];
    if (source == Operand::reg(other)) return true;
    for (const Instruction* in = &move; in != first && &move - in < kFurthestLookBack;) {
      if ((--in)->result == other) return in->op == Op::Move && in->operands[0] == source;
      if (source == Operand::reg(in->result)) return false;
    }
    return false;
  }

  void find_conflicts(const Lists<>& live_out) {
    conflicts_.resize(is_linked_.size());
    std::vector<std::vector<uint32_t>> live(is_linked_.size());  // By family.
    std::vector<uint32_t> touched;
    const auto make_live = [&](uint32_t reg) {
      std::vector<uint32_t>& members = live[touched.emplace_back(families_.find(reg))];
      if (std::ranges::find(members, reg) == members.end()) members.push_back(reg);
    };
    for (uint32_t block = 0; block < body_.blocks.size(); ++block) {
      std::ranges::for_each(live_out[block], make_live);
      const std::vector<Instruction>& code = body_.blocks[block].instructions;
      for (auto in = code.rbegin(); in != code.rend(); ++in) {
        if (in->result != kNone && is_linked_[in->result]) {
          std::vector<uint32_t>& members = live[families_.find(in->result)];
          std::erase(members, in->result);
          for (const uint32_t other : members) {
            if (holds_the_same(*in, other, code.data())) continue;
            conflicts_[other].push_back(in->result);
            conflicts_[in->result].push_back(other);
          }
        }
        for (const Operand& operand : in->operands) {
          if (is_linked(operand)) make_live(index_of(operand));
        }
      }
      for (; !touched.empty(); touched.pop_back()) live[touched.back()].clear();
    }
  }

  void try_merge(uint32_t a, uint32_t b) {
    if (!is_linked_[a] || !is_linked_[b]) return;
    const auto [kept, other] = std::minmax({merged_.find(a), merged_.find(b)});
    if (kept == other || other < body_.parameter_count) return;
    const bool kept_has_fewer = conflicts_[kept].size() < conflicts_[other].size();
    for (const uint32_t rival : conflicts_[kept_has_fewer ? kept : other]) {
      if (merged_.find(rival) == (kept_has_fewer ? other : kept)) return;
    }
    if (kept_has_fewer) std::swap(conflicts_[kept], conflicts_[other]);
    conflicts_[kept].insert(conflicts_[kept].end(), conflicts_[other].begin(), conflicts_[other].end());
    merged_.absorb(kept, other);
  }

  Body& body_;
  const Graph& graph_;
  Partition families_;
  Partition merged_;
  std::vector<bool> is_linked_;
  std::vector<std::pair<uint32_t, uint32_t>> moves_;
  std::vector<std::vector<uint32_t>> conflicts_;
};

}  // namespace

bool coalesce(Unit& unit) {
  Coalescer(unit).run();
  unit.is_single_assignment = false;
  return false;
}

}  // namespace vcomp::ivf::passes
