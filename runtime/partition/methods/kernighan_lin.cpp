// Refines each bisection by swapping pairs. Only the best few of each side are paired, which keeps a pass
// near-linear.
#include <algorithm>
#include <optional>
#include <tuple>

#include "runtime/partition/methods/bisection.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kSwapCandidates = 2;

int64_t weight_between(const Graph& graph, uint32_t a, uint32_t b) {
  if (graph.both.of(a).size() > graph.both.of(b).size()) std::swap(a, b);
  for (const Edge& edge : graph.both.of(a)) {
    if (edge.to == b) return edge.weight;
  }
  return 0;
}

std::vector<uint32_t> withdraw_best(Bisection& bisection, int side) {
  std::vector<uint32_t> vertices;
  while (vertices.size() < kSwapCandidates) {
    const uint32_t vertex = bisection.best(side);
    if (vertex == ivf::kNone) break;
    bisection.withdraw(side);
    if (std::find(vertices.begin(), vertices.end(), vertex) == vertices.end()) vertices.push_back(vertex);
  }
  return vertices;
}

bool swap_best_pair(Bisection& bisection) {
  const Graph& graph = bisection.graph();
  while (true) {
    const std::vector<uint32_t> left = withdraw_best(bisection, 0);
    const std::vector<uint32_t> right = withdraw_best(bisection, 1);
    if (left.empty() || right.empty()) return false;
    std::optional<std::tuple<int64_t, uint32_t, uint32_t>> best;
    for (const uint32_t a : left) {
      for (const uint32_t b : right) {
        if (!bisection.allows(static_cast<int64_t>(graph.weights[a] - graph.weights[b]))) continue;
        const std::tuple swap{bisection.gain(a) + bisection.gain(b) - 2 * weight_between(graph, a, b), a, b};
        if (!best || swap > *best) best = swap;
      }
    }
    if (!best) continue;
    for (const uint32_t vertex : left) bisection.offer(vertex);
    for (const uint32_t vertex : right) bisection.offer(vertex);
    bisection.move(std::get<1>(*best));
    bisection.move(std::get<2>(*best));
    return true;
  }
}

}  // namespace

Parts partition_by_swaps(const Graph& graph, uint32_t count) {
  return Bisection::divide(graph, count, swap_best_pair);
}

}  // namespace vcomp::runtime
