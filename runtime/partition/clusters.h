// The sets of processes that no partitioning may divide.
#pragma once

#include "runtime/partition/wiring.h"

namespace vcomp::runtime {

/// A cluster holds the processes of one Process::group; a relay and the drivers of its inputs; all that use
/// a net whose transactions are observed; and the driver of a memory with its readers.
struct Clusters {
  Clusters(const ivf::Model& model, const Wiring& wiring);

  std::vector<uint32_t> of;  ///< For each process. Clusters are numbered in the order of their first.
  uint32_t count = 0;
  /// For each process: a source so cheap and so free of effects that each reader's partition may run a copy.
  std::vector<bool> replicable;
};

}  // namespace vcomp::runtime
