// Where each process runs under a cut, and what its running there means for the other partitions.
#pragma once

#include "runtime/analysis/lists.h"
#include "runtime/kernel/wheel.h"
#include "runtime/partition/cut.h"

namespace vcomp::runtime {

/// A process, or a copy of it, in one partition.
struct Seat {
  uint32_t partition;
  bool leads_out;  ///< Its running may lead to an event that wakes another partition.
  bool samples;    ///< It reads a signal of another partition that does not wake it.
};

struct Seating {
  Seating(const ivf::Model& model, const Wiring& wiring, const Cut& cut);

  Lists<Seat> seats;  ///< For each process.
  /// So many lead out of some partition that the protocols cannot tell when it is quiet.
  bool has_many_causes = false;
  /// The least delay of an event that wakes another partition; 0 also if there is none.
  Time lookahead = kNever;
};

}  // namespace vcomp::runtime
