// Disjoint cones: all that an output depends on, or that an input reaches, and that no earlier cone took.
#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {
namespace {

/// A balanced cone spills into the next partition when its own is full.
Parts grow_cones(const Graph& graph, uint32_t count, bool fan_in, bool balanced) {
  const Adjacency& away = fan_in ? graph.in : graph.out;
  const uint64_t share = balanced ? (graph.total_weight + count - 1) / count : UINT64_MAX;
  Parts parts(graph.size(), ivf::kNone);
  Loads loads(count);
  std::vector<uint32_t> pending;
  for (const uint32_t apex : ends_first(graph, fan_in ? graph.out : graph.in)) {
    if (parts[apex] != ivf::kNone) continue;
    uint32_t partition = loads.lightest();
    for (pending = {apex}; !pending.empty();) {
      const uint32_t vertex = pending.back();
      pending.pop_back();
      if (parts[vertex] != ivf::kNone) continue;
      if (loads[partition] >= share) partition = loads.lightest();
      parts[vertex] = partition;
      loads[partition] += graph.weights[vertex];
      for (const Edge& edge : away.of(vertex)) pending.push_back(edge.to);
    }
  }
  return parts;
}

}  // namespace

Parts partition_by_fan_in(const Graph& graph, uint32_t count) { return grow_cones(graph, count, true, true); }
Parts partition_by_whole_fan_in(const Graph& graph, uint32_t count) {
  return grow_cones(graph, count, true, false);
}
Parts partition_by_fan_out(const Graph& graph, uint32_t count) {
  return grow_cones(graph, count, false, true);
}
Parts partition_by_whole_fan_out(const Graph& graph, uint32_t count) {
  return grow_cones(graph, count, false, false);
}

}  // namespace vcomp::runtime
