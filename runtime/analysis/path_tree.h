// The paths that may yet become the critical one, in memory that does not grow with their length.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace vcomp::runtime {

/// What a process adds to a path.
struct PathShare {
  uint32_t process = 0;
  uint64_t activations = 0;
  double cost = 0;
};

/// A path is known by its last node. Paths share their beginnings.
class PathTree {
 public:
  using Node = uint32_t;
  static constexpr Node kEmpty = 0;
  /// Gives its argument each reference to a node that is still in use.
  using ForEachHolder = std::function<void(const std::function<void(Node&)>&)>;

  explicit PathTree(size_t processes) : places_(processes) {}

  Node extend(Node path, uint32_t process, double cost) {
    steps_.push_back({path, process, 1, cost});
    return static_cast<Node>(steps_.size() - 1);
  }
  [[nodiscard]] bool is_crowded() const { return steps_.size() >= limit_; }
  /// Drops the paths that nothing holds, and sums each stretch with no fork into one node for each process.
  void compact(const ForEachHolder& for_each_holder);

  /// The costliest first.
  [[nodiscard]] std::vector<PathShare> shares(Node path) const;

 private:
  static constexpr size_t kLeastLimit = 1 << 16;

  struct Step {
    Node parent;  ///< It comes earlier.
    uint32_t process;
    uint64_t activations;
    double cost;
  };

  std::vector<Step> steps_{1};
  std::vector<Node> places_;  ///< For each process, while compacting: its latest new node.
  size_t limit_ = kLeastLimit;
};

}  // namespace vcomp::runtime
