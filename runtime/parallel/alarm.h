// Gets the attention of a thread whose process runs on and on without waiting.
#pragma once

#include <pthread.h>

#include <atomic>
#include <functional>
#include <mutex>

#include "ivf/machine.h"

namespace vcomp::runtime {

/// The interpreter, the heap and the host call the machine's watch by themselves. Compiled code never looks
/// up, so a signal calls the watch if it finds the thread there, where it holds no lock and owns nothing.
class Alarm {
 public:
  /// On the machine's thread. The watch then calls `answer` once for each ring. It may throw.
  void set(ivf::Machine& machine, std::function<void()> answer);
  /// On that thread, before the machine is destroyed.
  void clear();
  /// On that thread, when it is between steps after all.
  void silence() { is_ringing_ = false; }
  /// From another thread.
  void ring();

 private:
  std::mutex mutex_;
  ivf::Machine* machine_ = nullptr;
  pthread_t thread_{};
  std::atomic<bool> is_ringing_{false};
};

}  // namespace vcomp::runtime
