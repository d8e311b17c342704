// Where the batches for one thread arrive, and how it waits for them.
#pragma once

#include <functional>
#include <vector>

#include "runtime/transport/queue.h"

namespace vcomp::runtime {

class Mailbox {
 public:
  /// Each producer has a lane. Spinning is in vain unless each thread has a core.
  Mailbox(uint32_t lanes, bool may_spin);

  void post(uint32_t lane, const Batch& batch) {
    lanes_[lane].push(batch);
    if (sleeping_.load(std::memory_order_relaxed) != 0) [[unlikely]]
      wake();
  }

  bool receive(Batch& batch) {
    for (BatchQueue& lane : lanes_) {
      if (lane.pop(batch)) return true;
    }
    return false;
  }
  /// Spins, and then sleeps. `pump`, if given, fetches batches whose senders cannot wake this thread.
  bool wait(std::chrono::microseconds limit, const std::function<void()>& pump = {});

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool has_any() const;
  bool spin(std::chrono::nanoseconds span, const std::function<void()>& pump) const;
  void sleep(std::chrono::nanoseconds span);
  void wake();

  std::vector<BatchQueue> lanes_;
  bool may_spin_;
  alignas(64) std::atomic<uint32_t> sleeping_{0};
  alignas(64) std::chrono::nanoseconds patience_;
  uint32_t sleeps_ = 0;
};

/// How many processors this program may run on.
uint32_t usable_cores();

}  // namespace vcomp::runtime
