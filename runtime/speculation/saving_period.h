// How many moments a partition runs between two saves.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace vcomp::runtime {

/// Rare saves cost little, but a rollback must then run again half the way from one. If a save takes C and
/// rollbacks come T apart, the sum is least with saves sqrt(2CT) apart.
class SavingPeriod {
 public:
  /// With 0 it adapts.
  explicit SavingPeriod(uint64_t fixed) : is_fixed_(fixed != 0), moments_(std::max<uint64_t>(fixed, 1)) {}

  [[nodiscard]] uint64_t moments() const { return moments_; }
  /// Of an average moment.
  [[nodiscard]] double moment_seconds() const { return moment_seconds_; }

  void on_moment() { ++run_; }
  void on_rollback() { ++rollbacks_; }
  /// `worked` is all the partition's work so far.
  void on_save(double cost, double worked) {
    constexpr double kMemory = 0.95;
    constexpr double kLeastCosts = 6;
    constexpr double kLongest = 0.002;
    const double span = std::max(worked - worked_, 0.0);
    worked_ = worked;
    // The first save follows the start, and sets up the shadow.
    if (std::exchange(is_first_, false)) run_ = 0;
    if (run_ == 0) return;
    cost_ += (cost - cost_) / 4;
    recent_work_ = recent_work_ * kMemory + span;
    recent_moments_ = recent_moments_ * kMemory + static_cast<double>(std::exchange(run_, 0));
    moment_seconds_ = recent_work_ / recent_moments_;
    rollbacks_ *= kMemory;
    if (is_fixed_ || moment_seconds_ <= 0) return;
    const double best = std::sqrt(2 * cost_ * recent_work_ / (rollbacks_ + 1e-3));
    const double seconds = std::max(std::min(best, kLongest), kLeastCosts * cost_);
    moments_ = static_cast<uint64_t>(
        std::clamp(seconds / moment_seconds_, 1.0, 4.0 * static_cast<double>(moments_)));
  }

 private:
  bool is_fixed_;
  bool is_first_ = true;
  uint64_t moments_;
  uint64_t run_ = 0;
  double worked_ = 0;
  double moment_seconds_ = 0;
  double cost_ = 0;
  double recent_work_ = 0;
  double recent_moments_ = 0;
  double rollbacks_ = 0;
};

}  // namespace vcomp::runtime
