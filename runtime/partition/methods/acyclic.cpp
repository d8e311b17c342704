// Whole strongly connected components in topological order, so that no cycle crosses the cut.
#include <utility>

#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {
namespace {

std::vector<uint32_t> finishing_order(const Graph& graph) {
  std::vector<uint32_t> order;
  std::vector<bool> seen(graph.size());
  std::vector<std::pair<uint32_t, uint32_t>> path;  // A vertex, and how many of its edges are done.
  for (uint32_t root = graph.size(); root-- > 0;) {
    if (seen[root]) continue;
    seen[root] = true;
    for (path = {{root, 0}}; !path.empty();) {
      auto& [vertex, done] = path.back();
      const std::span<const Edge> edges = graph.out.of(vertex);
      if (done == edges.size()) {
        order.push_back(vertex);
        path.pop_back();
      } else if (const uint32_t next = edges[done++].to; !seen[next]) {
        seen[next] = true;
        path.emplace_back(next, 0);
      }
    }
  }
  return order;
}

}  // namespace

/// Kosaraju's algorithm, whose second pass meets the components in topological order.
Parts partition_acyclically(const Graph& graph, uint32_t count) {
  const std::vector<uint32_t> order = finishing_order(graph);
  Parts parts(graph.size());
  std::vector<bool> seen(graph.size());
  std::vector<uint32_t> component;
  uint32_t partition = 0;
  uint64_t load = 0;
  uint64_t left = graph.total_weight;  // For this partition and those after it.
  for (auto root = order.rbegin(); root != order.rend(); ++root) {
    if (seen[*root]) continue;
    seen[*root] = true;
    component = {*root};
    uint64_t weight = 0;
    for (size_t i = 0; i < component.size(); ++i) {
      weight += graph.weights[component[i]];
      for (const Edge& edge : graph.in.of(component[i])) {
        if (!seen[edge.to]) component.push_back(edge.to);
        seen[edge.to] = true;
      }
    }
    if (load != 0 && partition + 1 < count && load + (weight + 1) / 2 > left / (count - partition)) {
      ++partition;
      left -= std::exchange(load, 0);
    }
    load += weight;
    for (const uint32_t vertex : component) parts[vertex] = partition;
  }
  return parts;
}

}  // namespace vcomp::runtime
