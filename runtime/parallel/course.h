// How a leg is run. A run in partitions is a series of legs, between which the whole state changes hands.
#pragma once

#include <vector>

#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

/// Rank 0 decides it, and tells the others.
struct Course {
  struct Terms {
    uint32_t protocol = 0;  ///< Among those that the program has.
    uint32_t partitions = 1;
    Time pause_at = kNever;   ///< The leg ends with this time step at the latest.
    bool is_dynamic = false;  ///< The coordinator may end it at any time.

    [[nodiscard]] bool may_pause() const { return is_dynamic || pause_at != kNever; }
  };

  Terms terms;
  std::vector<uint32_t> homes;  ///< For each process.
};

}  // namespace vcomp::runtime
