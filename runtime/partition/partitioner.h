// The ways of dividing a graph. Each is a file in methods/ and a row in partitioner.cpp.
#pragma once

#include <string_view>

#include "runtime/partition/graph.h"

namespace vcomp::runtime {

/// A partition for each vertex.
using Parts = std::vector<uint32_t>;

/// Gives the same result for the same arguments. Some partitions may stay empty.
using Partitioner = Parts(const Graph& graph, uint32_t count);

Partitioner partition_naturally, partition_at_random, partition_round_robin, partition_by_strings,
    partition_by_fan_in, partition_by_whole_fan_in, partition_by_fan_out, partition_by_whole_fan_out,
    partition_acyclically, partition_by_swaps, partition_by_moves, partition_by_soccer,
    partition_by_hierarchy, partition_by_metis;

/// METIS is loaded when it is first needed, so a model runs where it is not installed.
bool has_metis();

struct NamedPartitioner {
  std::string_view name;
  Partitioner* divide;
};
std::span<const NamedPartitioner> all_partitioners();
/// Throws UsageError for an unknown name. `auto` gives the best that is available.
const NamedPartitioner& find_partitioner(std::string_view name);

/// Cuts a list of all the vertices into runs of about equal weight.
Parts blocks_in_order(const Graph& graph, std::span<const uint32_t> order, uint32_t count);

/// The partitions' weights so far.
class Loads {
 public:
  explicit Loads(uint32_t count) : weights_(count) {}

  [[nodiscard]] uint32_t lightest() const;
  uint64_t& operator[](uint32_t partition) { return weights_[partition]; }

 private:
  std::vector<uint64_t> weights_;
};

/// The vertices with no edge in `edges`, then the others.
std::vector<uint32_t> ends_first(const Graph& graph, const Adjacency& edges);

}  // namespace vcomp::runtime
