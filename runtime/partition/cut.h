// What follows from a placement: who runs what, who owns each byte, and which bytes cross between partitions.
#pragma once

#include "runtime/partition/clusters.h"

namespace vcomp::runtime {

/// All that one partition reads of another.
struct Channel {
  uint32_t from = 0;
  uint32_t to = 0;
  /// An event anywhere in a wire sends all of it. None is longer than kLongestWire.
  std::vector<ivf::NetRange> wires;
  /// So many come first that can wake a process or whose history is read. The receiver only samples the rest.
  uint32_t waking = 0;
};
inline constexpr uint32_t kLongestWire = 32;

struct Cut {
  Cut(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
      std::vector<uint32_t> process_homes, uint32_t count);

  /// Whether events can travel from this partition back to it.
  [[nodiscard]] bool is_on_cycle(uint32_t partition) const;
  [[nodiscard]] uint64_t wire_count() const;

  std::vector<uint32_t> homes;      ///< For each process: the partition that owns the bytes that it drives.
  std::vector<uint32_t> net_homes;  ///< For each net: the owner of the bytes that no process drives.
  /// For each partition, its processes in order, with its copies of other partitions' cheap ones.
  std::vector<std::vector<uint32_t>> members;
  std::vector<Channel> channels;
  uint64_t replicas = 0;
};

}  // namespace vcomp::runtime
