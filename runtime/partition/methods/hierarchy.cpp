// Walks the instance tree, and cuts near each even share at the boundary that is highest in the tree.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {
namespace {

/// How far from its even place a cut may lie, as a part of one partition's weight.
constexpr double kHierarchySlack = 0.05;

class ScopeTree {
 public:
  explicit ScopeTree(std::span<const uint32_t> parents)
      : parents_(parents), sizes_(parents.size(), 1), places_(parents.size()), depths_(parents.size(), 1) {
    for (size_t scope = parents.size(); scope-- > 0;) {
      if (parents[scope] != ivf::kNone) sizes_[parents[scope]] += sizes_[scope];
    }
    std::vector<uint32_t> next_child(parents.size());
    uint32_t next_root = 0;
    for (size_t scope = 0; scope < parents.size(); ++scope) {
      uint32_t& next = parents[scope] == ivf::kNone ? next_root : next_child[parents[scope]];
      places_[scope] = next;
      next_child[scope] = next + 1;
      next += sizes_[scope];
      if (parents[scope] != ivf::kNone) depths_[scope] = depths_[parents[scope]] + 1;
    }
  }

  /// In a walk that visits a scope before its children.
  [[nodiscard]] uint32_t place(uint32_t scope) const { return places_[scope]; }

  /// Of the innermost scope around both, doubled, and one more if they are the same.
  [[nodiscard]] uint32_t closeness(uint32_t a, uint32_t b) const {
    if (a == b) return 2 * depths_[a] + 1;
    while (a != ivf::kNone && places_[b] - places_[a] >= sizes_[a]) a = parents_[a];
    return a == ivf::kNone ? 0 : 2 * depths_[a];
  }

 private:
  std::span<const uint32_t> parents_;
  std::vector<uint32_t> sizes_;
  std::vector<uint32_t> places_;
  std::vector<uint32_t> depths_;
};

}  // namespace

Parts partition_by_hierarchy(const Graph& graph, uint32_t count) {
  const ScopeTree tree(graph.scope_parents);
  std::vector<uint32_t> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
    return tree.place(graph.scopes[a]) < tree.place(graph.scopes[b]);
  });
  // For each partition, the best place so far for it to start. One within the slack beats any other.
  struct Start {
    std::pair<uint32_t, double> cost{UINT32_MAX, HUGE_VAL};
    uint32_t place = ivf::kNone;
  };
  std::vector<Start> starts(count + 1);
  const double share = static_cast<double>(graph.total_weight) / count;
  uint64_t before = 0;
  for (uint32_t place = 1; place < order.size(); ++place) {
    before += graph.weights[order[place - 1]];
    const double shares = static_cast<double>(before) / share;
    const double nearest = std::clamp<double>(std::round(shares), 1, std::max(count - 1, 1U));
    const double distance = std::abs(shares - nearest);
    const std::pair cost{distance > kHierarchySlack
                             ? UINT32_MAX
                             : tree.closeness(graph.scopes[order[place - 1]], graph.scopes[order[place]]),
                         distance};
    Start& start = starts[static_cast<size_t>(nearest)];
    if (cost < start.cost) start = {cost, place};
  }
  Parts parts(graph.size());
  for (uint32_t partition = 1; partition < count; ++partition) {
    if (starts[partition].place != ivf::kNone) parts[order[starts[partition].place]] = partition;
  }
  for (uint32_t place = 1; place < order.size(); ++place) {
    parts[order[place]] = std::max(parts[order[place]], parts[order[place - 1]]);
  }
  return parts;
}

}  // namespace vcomp::runtime
