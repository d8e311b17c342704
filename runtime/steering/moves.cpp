#include "runtime/steering/moves.h"

#include <algorithm>
#include <numeric>
#include <queue>

namespace vcomp::runtime {
namespace {

/// Gives the load that has moved, which is about `wanted`.
double shift(const Graph& graph, std::span<const double> loads, uint32_t pinned,
             std::pair<uint32_t, uint32_t> route, double wanted, Parts& parts) {
  const auto [from, to] = route;
  // For each vertex, the weight of its edges to the receiver and to its own partition.
  std::vector<std::pair<int64_t, int64_t>> ties(graph.size());
  const auto pull = [&](uint32_t vertex) {
    const auto [there, here] = ties[vertex];
    return static_cast<double>(there) / static_cast<double>(there + here + 1);
  };
  std::priority_queue<std::pair<double, uint32_t>> queue;
  const auto offer = [&](uint32_t vertex) {
    // An idle vertex follows its neighbours, or the cut would be ragged when it wakes.
    if (vertex != pinned && (loads[vertex] > 0 || ties[vertex].first > ties[vertex].second))
      queue.emplace(pull(vertex), vertex);
  };
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (parts[vertex] != from) continue;
    for (const Edge& edge : graph.both.of(vertex)) {
      if (parts[edge.to] == to) ties[vertex].first += edge.weight;
      if (parts[edge.to] == from) ties[vertex].second += edge.weight;
    }
    offer(vertex);
  }
  double moved = 0;
  while (!queue.empty()) {
    const uint32_t vertex = queue.top().second;
    queue.pop();
    if (parts[vertex] != from || (loads[vertex] > 0 && moved + loads[vertex] / 2 >= wanted)) continue;
    parts[vertex] = to;
    moved += loads[vertex];
    for (const Edge& edge : graph.both.of(vertex)) {
      if (parts[edge.to] != from) continue;
      ties[edge.to].first += edge.weight;
      ties[edge.to].second -= edge.weight;
      offer(edge.to);
    }
  }
  return moved;
}

}  // namespace

double even_out(const Graph& graph, std::span<const double> loads, uint32_t pinned, uint32_t count,
                Parts& parts) {
  std::vector<double> totals(count);
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) totals[parts[vertex]] += loads[vertex];
  const double before = std::ranges::max(totals);
  const double mean = std::accumulate(totals.begin(), totals.end(), 0.0) / count;
  // Each shift brings one of its two partitions to the mean.
  for (uint32_t round = 1; round < count; ++round) {
    const auto [light, heavy] = std::ranges::minmax_element(totals);
    const std::pair<uint32_t, uint32_t> route(heavy - totals.begin(), light - totals.begin());
    const double moved = shift(graph, loads, pinned, route, std::min(*heavy - mean, mean - *light), parts);
    if (moved == 0) break;
    *heavy -= moved;
    *light += moved;
  }
  return before == 0 ? 1 : std::ranges::max(totals) / before;
}

}  // namespace vcomp::runtime
