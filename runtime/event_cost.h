// The busy work of --event-cost.
#pragma once

#include <chrono>
#include <cstdint>
#include <utility>

namespace vcomp::runtime {

class EventCost {
 public:
  explicit EventCost(int64_t femtoseconds) : seconds_(static_cast<double>(femtoseconds) * kFemtosecond) {}

  explicit operator bool() const { return seconds_ != 0; }
  /// Spins for the activations since the last call. A count that has fallen was rolled back.
  void pay(uint64_t activations) {
    using Clock = std::chrono::steady_clock;
    const uint64_t before = std::exchange(paid_, activations);
    if (activations <= before) return;
    const std::chrono::duration<double> cost(static_cast<double>(activations - before) * seconds_);
    for (const Clock::time_point start = Clock::now(); Clock::now() - start < cost;) continue;
  }
  void waive(uint64_t activations) { paid_ = activations; }

 private:
  static constexpr double kFemtosecond = 1e-15;

  double seconds_;
  uint64_t paid_ = 0;
};

}  // namespace vcomp::runtime
