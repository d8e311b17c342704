// The partitioners that ignore the cut.
#include <numeric>

#include "runtime/observe/digest.h"
#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {

/// A vertex's rank is its place in a topological order. Where cycles leave no vertex free, the first goes.
Parts partition_naturally(const Graph& graph, uint32_t count) {
  std::vector<size_t> waiting(graph.size());
  std::vector<uint32_t> order;
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    waiting[vertex] = graph.in.of(vertex).size();
    if (waiting[vertex] == 0) order.push_back(vertex);
  }
  for (uint32_t done = 0, forced = 0; done < graph.size(); ++done) {
    if (done == order.size()) {
      while (waiting[forced] == 0) ++forced;
      waiting[forced] = 0;
      order.push_back(forced);
    }
    for (const Edge& edge : graph.out.of(order[done])) {
      if (waiting[edge.to] != 0 && --waiting[edge.to] == 0) order.push_back(edge.to);
    }
  }
  return blocks_in_order(graph, order, count);
}

Parts partition_at_random(const Graph& graph, uint32_t count) {
  std::vector<uint32_t> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  for (uint32_t i = 1; i < graph.size(); ++i)
    std::swap(order[i], order[scramble(i * kGoldenRatio) % (i + 1)]);
  return blocks_in_order(graph, order, count);
}

Parts partition_round_robin(const Graph& graph, uint32_t count) {
  Parts parts(graph.size());
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) parts[vertex] = vertex % count;
  return parts;
}

}  // namespace vcomp::runtime
