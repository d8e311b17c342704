// Starts threads on different cores. The system often wakes two on one, and takes milliseconds to part them.
#pragma once

#include <sched.h>

#include <cstdint>

namespace vcomp::runtime {

/// Keeps this thread on one core for as long as it lives.
class CorePin {
 public:
  /// So many places after the core `first`, among those that the thread may use.
  CorePin(int first, uint32_t places);
  ~CorePin();
  CorePin(const CorePin&) = delete;
  CorePin& operator=(const CorePin&) = delete;

 private:
  cpu_set_t allowed_{};
  bool is_pinned_ = false;
};

}  // namespace vcomp::runtime
