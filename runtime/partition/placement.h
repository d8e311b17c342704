// Gives each process a partition, in the way that the options ask for.
#pragma once

#include "runtime/partition/partitioner.h"
#include "runtime/partition/presimulation.h"

namespace vcomp::runtime {

struct Placement {
  /// For each process. Those that use files are in partition 0, which has the terminal.
  std::vector<uint32_t> homes;
  std::string partitioner;
  double imbalance = 1;       ///< The heaviest partition's weight over the mean.
  double method_seconds = 0;  ///< Of the partitioner alone.
  double cut_share = 0;       ///< Of the weight of all edges.
};

/// Throws UsageError if Options::partitioner names none.
void check_partitioner(const Options& options);

/// A clock generator is copied wherever it is read, so one that nothing reads at home moves to a reader's.
void follow_readers(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                    std::vector<uint32_t>& homes);

/// The first process that uses files, or ivf::kNone.
uint32_t first_file_user(const ivf::Model& model);

/// From the partition of each process to that of each cluster.
Parts parts_of(const Clusters& clusters, std::span<const uint32_t> homes);
/// The reverse, and then `follow_readers`.
std::vector<uint32_t> homes_of(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                               const Parts& parts);

Placement place_by_method(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                          const Graph& graph, std::string_view partitioner, uint32_t count);

/// Also obeys Options::write_partition.
Placement place_processes(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
                          uint32_t count, const Options& options, const Environment& environment,
                          const std::optional<Stimulus>& stimulus);

}  // namespace vcomp::runtime
