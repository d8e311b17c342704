#include "runtime/analysis/path_tree.h"

#include <algorithm>

namespace vcomp::runtime {

void PathTree::compact(const ForEachHolder& for_each_holder) {
  // A stretch ends at a node that is held, or that two living paths go on from.
  constexpr uint8_t kEndsStretch = 2;
  std::vector<uint8_t> uses(steps_.size());
  size_t holders = 0;
  for_each_holder([&](Node& node) {
    uses[node] = kEndsStretch;
    ++holders;
  });
  uses[kEmpty] = kEndsStretch;
  for (size_t node = steps_.size(); --node != kEmpty;) {
    uint8_t& parent = uses[steps_[node].parent];
    if (uses[node] != 0 && parent < kEndsStretch) ++parent;
  }

  std::vector<Step> kept(1);
  std::vector<Node> renamed(steps_.size());
  std::fill(places_.begin(), places_.end(), kEmpty);
  for (Node end = 1; end < steps_.size(); ++end) {
    if (uses[end] != kEndsStretch) continue;
    const auto first = static_cast<Node>(kept.size());
    Node node = end;
    do {
      const Step& step = steps_[node];
      Node& place = places_[step.process];
      if (place < first) {
        place = static_cast<Node>(kept.size());
        kept.push_back({place - 1, step.process, 0, 0});
      }
      kept[place].activations += step.activations;
      kept[place].cost += step.cost;
      node = step.parent;
    } while (uses[node] != kEndsStretch);
    kept[first].parent = renamed[node];
    renamed[end] = static_cast<Node>(kept.size() - 1);
  }
  for_each_holder([&](Node& node) { node = renamed[node]; });
  steps_.assign(kept.begin(), kept.end());
  limit_ = std::max(kLeastLimit, 2 * steps_.size() + holders);
}

std::vector<PathShare> PathTree::shares(Node path) const {
  std::vector<PathShare> shares(places_.size());
  for (; path != kEmpty; path = steps_[path].parent) {
    const Step& step = steps_[path];
    PathShare& share = shares[step.process];
    share = {step.process, share.activations + step.activations, share.cost + step.cost};
  }
  std::erase_if(shares, [](const PathShare& share) { return share.activations == 0; });
  std::stable_sort(shares.begin(), shares.end(),
                   [](const PathShare& a, const PathShare& b) { return a.cost > b.cost; });
  return shares;
}

}  // namespace vcomp::runtime
