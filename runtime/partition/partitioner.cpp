#include "runtime/partition/partitioner.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "runtime/options.h"

namespace vcomp::runtime {
namespace {

constexpr std::array kPartitioners = std::to_array<NamedPartitioner>({
    {"natural", partition_naturally},
    {"random", partition_at_random},
    {"round-robin", partition_round_robin},
    {"string", partition_by_strings},
    {"fan-in-cones", partition_by_fan_in},
    {"fan-in-cones:unlimited", partition_by_whole_fan_in},
    {"fan-out-cones", partition_by_fan_out},
    {"fan-out-cones:unlimited", partition_by_whole_fan_out},
    {"acyclic", partition_acyclically},
    {"kernighan-lin", partition_by_swaps},
    {"fiduccia-mattheyses", partition_by_moves},
    {"soccer", partition_by_soccer},
    {"hierarchy", partition_by_hierarchy},
    {"multilevel", partition_by_metis},
});

}  // namespace

std::span<const NamedPartitioner> all_partitioners() { return kPartitioners; }

const NamedPartitioner& find_partitioner(std::string_view name) {
  if (name == "auto") name = has_metis() ? "multilevel" : "fiduccia-mattheyses";
  std::string names;
  for (const NamedPartitioner& partitioner : kPartitioners) {
    if (partitioner.name == name) return partitioner;
    names.append(partitioner.name).append(", ");
  }
  throw UsageError("--partitioner takes one of auto, " + names + "file:PATH, not '" + std::string(name) +
                   "'");
}

Parts blocks_in_order(const Graph& graph, std::span<const uint32_t> order, uint32_t count) {
  Parts parts(graph.size());
  const double share = static_cast<double>(graph.total_weight) / count;
  uint64_t before = 0;
  for (const uint32_t vertex : order) {
    const double middle = static_cast<double>(before) + static_cast<double>(graph.weights[vertex]) / 2;
    parts[vertex] = std::min(static_cast<uint32_t>(middle / share), count - 1);
    before += graph.weights[vertex];
  }
  return parts;
}

uint32_t Loads::lightest() const {
  return static_cast<uint32_t>(std::min_element(weights_.begin(), weights_.end()) - weights_.begin());
}

std::vector<uint32_t> ends_first(const Graph& graph, const Adjacency& edges) {
  std::vector<uint32_t> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(),
                        [&](uint32_t vertex) { return edges.of(vertex).empty(); });
  return order;
}

}  // namespace vcomp::runtime
