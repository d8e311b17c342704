// The sets of processes that no partitioning may divide.
#pragma once

#include "runtime/partition/wiring.h"

namespace vcomp::runtime {

/// Whether a partition may run a copy of a process, in place of importing its outputs.
enum class Nature : uint8_t {
  Unique,
  Pacemaker,  ///< Unique too, but it has timeouts or no trigger, as a test bench does.
  Cheap,      ///< It is small, alone in its cluster, and has no effect but on signals.
  Source,     ///< Cheap, and it keeps its own time, as a clock generator does. It is always copied.
};

/// A cluster holds the processes of one Process::group; a relay and the drivers of its inputs; all that use
/// a net whose transactions are observed; and the driver of a memory with its readers.
struct Clusters {
  Clusters(const ivf::Model& model, const Wiring& wiring);

  std::vector<uint32_t> of;  ///< For each process. Clusters are numbered in the order of their first.
  uint32_t count = 0;
  std::vector<Nature> natures;  ///< For each process.
};

}  // namespace vcomp::runtime
