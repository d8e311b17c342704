// Paths from the inputs toward the outputs, each given to the lightest partition.
#include <algorithm>

#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {

Parts partition_by_strings(const Graph& graph, uint32_t count) {
  const uint64_t share = (graph.total_weight + count - 1) / count;
  Parts parts(graph.size(), ivf::kNone);
  Loads loads(count);
  for (uint32_t vertex : ends_first(graph, graph.in)) {
    if (parts[vertex] != ivf::kNone) continue;
    const uint32_t partition = loads.lightest();
    while (true) {
      parts[vertex] = partition;
      loads[partition] += graph.weights[vertex];
      const std::span<const Edge> edges = graph.out.of(vertex);
      const auto next = std::find_if(edges.begin(), edges.end(),
                                     [&](const Edge& edge) { return parts[edge.to] == ivf::kNone; });
      if (next == edges.end() || loads[partition] >= share) break;
      vertex = next->to;
    }
  }
  return parts;
}

}  // namespace vcomp::runtime
