// Recursive bisection, with the gains and the passes that refinement by swaps and by moves have in common.
#pragma once

#include <array>
#include <queue>

#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {

/// Two sides of some of a graph's vertices. In a pass each vertex moves at most once; then the moves after
/// the best cut are taken back.
class Bisection {
 public:
  /// Makes one or more moves, or gives false.
  using Step = bool (*)(Bisection&);

  static Parts divide(const Graph& graph, uint32_t count, Step step);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// The unmoved vertex at the cut whose move gains most, or ivf::kNone.
  uint32_t best(int side);
  /// Removes the vertex that `best` has just given from the candidates; `offer` puts it back.
  void withdraw(int side) { candidates_[side].pop(); }
  void offer(uint32_t vertex) { candidates_[sides_[vertex]].push({gains_[vertex], vertex}); }
  /// By how much the cut would shrink.
  [[nodiscard]] int64_t gain(uint32_t vertex) const { return gains_[vertex]; }
  /// Whether this much weight may pass from side 0 to side 1; a negative amount goes the other way.
  [[nodiscard]] bool allows(int64_t weight) const;
  void move(uint32_t vertex);

 private:
  static constexpr uint8_t kOutside = 2;

  Bisection(const Graph& graph, Step step);
  void split(std::vector<uint32_t> members, uint32_t first, uint32_t count);
  void grow_first_side(std::span<const uint32_t> members, uint64_t wanted);
  std::vector<uint32_t> breadth_first(std::span<const uint32_t> members, uint32_t start);
  bool refine(std::span<const uint32_t> members);
  void flip(uint32_t vertex);

  const Graph& graph_;
  Step step_;
  Parts parts_;
  std::vector<uint8_t> sides_;
  std::vector<int64_t> gains_;
  std::vector<bool> marked_;  ///< Moved in this pass, or seen in this search.
  std::array<std::priority_queue<std::pair<int64_t, uint32_t>>, 2> candidates_;
  std::vector<uint32_t> moves_;
  int64_t gained_ = 0;
  int64_t excess_ = 0;  ///< Of side 0, over its share.
  int64_t tolerance_ = 0;
};

}  // namespace vcomp::runtime
