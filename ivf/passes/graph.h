// Predecessors and dominators of a body's blocks, within one activation.
#pragma once

#include <optional>

#include "ivf/instruction.h"
#include "ivf/passes/lists.h"

namespace vcomp::ivf::passes {

/// A Wait is no edge. The entry and the resume points hang from a root that is no block.
class Graph {
 public:
  explicit Graph(const Body& body);

  [[nodiscard]] uint32_t root() const { return root_; }
  /// The reachable blocks, each after its dominators and its predecessors, except along back edges. The
  /// blocks that one dominates follow it directly.
  [[nodiscard]] const std::vector<uint32_t>& order() const { return order_; }
  /// Each once.
  [[nodiscard]] std::span<const uint32_t> predecessors(uint32_t block) const { return predecessors_[block]; }
  [[nodiscard]] uint32_t dominator(uint32_t block) const { return dominators_[block]; }
  [[nodiscard]] bool dominates(uint32_t a, uint32_t b) const {
    return places_[a] <= places_[b] && places_[b] < places_[a] + sizes_[a];
  }
  [[nodiscard]] bool precedes(uint32_t a, uint32_t b) const { return places_[a] < places_[b]; }
  [[nodiscard]] bool is_loop_header(uint32_t block) const;
  /// The one predecessor that the block does not dominate, or kNone.
  [[nodiscard]] uint32_t sole_entrance(uint32_t block) const;

  /// The blocks where a path from one of these meets another path: their iterated dominance frontier.
  /// The result lasts until the next call.
  const std::vector<uint32_t>& meeting_points(std::span<const uint32_t> blocks) const;

 private:
  void find_dominators(const Body& body, const std::vector<uint32_t>& flow);
  void number_tree(const std::vector<uint32_t>& flow);
  void find_frontiers() const;

  uint32_t root_;
  std::vector<uint32_t> order_;
  Lists<> predecessors_;
  std::vector<uint32_t> dominators_;
  std::vector<uint32_t> places_;  ///< In the order, counting the root as 0.
  std::vector<uint32_t> sizes_;   ///< Of each subtree.

  mutable std::optional<Lists<>> frontiers_;
  mutable std::vector<uint32_t> met_;
  mutable std::vector<bool> is_met_;
};

/// Undoes, during a walk in Graph::order, what was learnt in blocks that do not dominate the present one.
template <class Entry>
class UndoLog {
 public:
  explicit UndoLog(const Graph& graph) : graph_(graph) {}

  void enter(uint32_t block, auto undo) {
    for (; !log_.empty() && !graph_.dominates(log_.back().first, block); log_.pop_back())
      undo(log_.back().second);
    block_ = block;
  }
  void note(const Entry& entry) { log_.emplace_back(block_, entry); }

 private:
  const Graph& graph_;
  uint32_t block_ = 0;
  std::vector<std::pair<uint32_t, Entry>> log_;
};

/// For each block, whether it lies on a cycle. With `across_waits`, a Wait counts as an edge.
std::vector<bool> cyclic_blocks(const Body& body, bool across_waits);

}  // namespace vcomp::ivf::passes
