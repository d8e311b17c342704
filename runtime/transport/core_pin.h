// Starts threads on different cores. The system often wakes two on one, and takes milliseconds to part them.
#pragma once

#include <sched.h>

#include <cstdint>

namespace vcomp::runtime {

/// Keeps a thread on one core for as long as it lives.
class CorePin {
 public:
  /// So many places after the core `first`, among those that the thread may use. Thread 0 is this one.
  CorePin(int first, uint32_t places, pid_t thread = 0);
  ~CorePin();
  CorePin(const CorePin&) = delete;
  CorePin& operator=(const CorePin&) = delete;

 private:
  pid_t thread_;
  cpu_set_t allowed_{};
  bool is_pinned_ = false;
};

}  // namespace vcomp::runtime
