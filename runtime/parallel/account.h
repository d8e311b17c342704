// What each partition tells the coordinator, in a census and when it has stopped.
#pragma once

#include "runtime/kernel/kernel.h"
#include "runtime/parallel/moments.h"

namespace vcomp::runtime {

/// What a census finds in a partition, or with the least of each part, in all.
struct Findings {
  Standing standing;
  Moment settled = kNoMoment;  ///< Its journal up to here is final, and has been shipped.
  Time window = kNever;        ///< How far it would let the partitions speculate.

  void include(const Findings& other) {
    standing.include(other.standing);
    settled = std::min(settled, other.settled);
    window = std::min(window, other.window);
  }
};

/// Of a partition, since the leg began.
struct Effort {
  uint64_t activations = 0;
  uint64_t cycles = 0;
  double busy_seconds = 0;  ///< Neither waiting nor spent in vain.
};

struct ProtocolCounts {
  uint64_t null_messages = 0;
  uint64_t deadlocks = 0;
  uint64_t rounds = 0;
  uint64_t saves = 0;
  uint64_t saved_bytes = 0;
  uint64_t rollbacks = 0;
  uint64_t anti_messages = 0;
  uint64_t cancelled_messages = 0;
  uint64_t cancelbacks = 0;
  uint64_t jumps = 0;
  uint64_t peak_history_bytes = 0;
};

struct Account {
  Kernel::Counts kernel;
  ProtocolCounts protocol;
  uint64_t messages = 0;  ///< Of events.
  uint64_t exported_events = 0;
  uint64_t batches = 0;
  uint64_t stalls = 0;  ///< Times that the memory limit held it back.
  uint64_t peak_memory_bytes = 0;
  Time last_time = 0;
  Time last_timeout = 0;
  bool has_more = false;  ///< It has work beyond the end of the leg.
};

}  // namespace vcomp::runtime
