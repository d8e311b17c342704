// The text form of a partitioning, which --write-partition writes and --partitioner=file:PATH reads.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "runtime/ending.h"
#include "runtime/partition/clusters.h"

namespace vcomp::runtime {

/// `homes` has a partition for each process.
std::string format_partition_file(const ivf::Model& model, std::span<const uint32_t> homes, uint32_t count);

/// Throws PartitionFileError if the file does not fit the model, or has another count of partitions.
std::vector<uint32_t> parse_partition_file(const ivf::Model& model, const Clusters& clusters, uint32_t count,
                                           const std::string& path, std::string bytes);

/// what() is a whole diagnostic line, with its place.
class PartitionFileError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace vcomp::runtime
