// What each partition tells the coordinator when it has stopped.
#pragma once

#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

struct ProtocolCounts {
  uint64_t null_messages = 0;
  uint64_t deadlocks = 0;
  uint64_t rounds = 0;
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
  double load_seconds = 0;
};

}  // namespace vcomp::runtime
