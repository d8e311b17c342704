// Finds an equal expression that was computed on every path to the present block.
#pragma once

#include <array>
#include <bit>

#include "ivf/passes/graph.h"

namespace vcomp::ivf::passes {

struct Expression {
  uint64_t head = 0;  ///< The operation, its details and the kinds of its operands.
  std::array<int64_t, 3> operands{};
  bool operator==(const Expression&) const = default;

  /// Of the first few operands.
  static Expression of(const Instruction& in, size_t count, uint32_t detail) {
    Expression key{uint64_t{detail} << 32 | static_cast<uint64_t>(in.op) << 8 |
                   static_cast<uint64_t>(in.scalar) << 6};
    for (size_t i = 0; i < count; ++i) {
      key.head |= static_cast<uint64_t>(in.operands[i].kind) << 2 * i;
      key.operands[i] = in.operands[i].bits;
    }
    return key;
  }
};

/// For a walk in Graph::order, in which an entry that no longer dominates is never of use again.
class ExpressionTable {
 public:
  /// At most `count` expressions will be entered.
  ExpressionTable(const Graph& graph, size_t count)
      : graph_(graph), slots_(std::bit_ceil(2 * count + 1), kNone) {}

  /// The result of the earlier expression; or else nothing, and this one is entered.
  std::optional<Operand> find_or_enter(const Expression& key, uint32_t block, const Operand& result) {
    uint64_t hash = key.head;
    for (const int64_t operand : key.operands)
      hash = (std::rotl(hash, 23) ^ static_cast<uint64_t>(operand)) * 0x9E3779B97F4A7C15;
    for (hash >>= 32;; ++hash) {
      uint32_t& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == kNone) {
        slot = static_cast<uint32_t>(entries_.size());
        entries_.push_back({key, block, result});
        return std::nullopt;
      }
      Entry& entry = entries_[slot];
      if (entry.key != key) continue;
      if (graph_.dominates(entry.block, block)) return entry.result;
      entry = {key, block, result};
      return std::nullopt;
    }
  }

 private:
  struct Entry {
    Expression key;
    uint32_t block;
    Operand result;
  };
  const Graph& graph_;
  std::vector<uint32_t> slots_;
  std::vector<Entry> entries_;
};

}  // namespace vcomp::ivf::passes
