// How far beyond its horizon a partition may speculate.
#pragma once

#include <algorithm>
#include <utility>

#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

/// One partition's speculation costs others too, so all share a window: the least that any proposes in a
/// census. It doubles while little is wasted and halves when much is, down to 0, where no state is even
/// saved.
class Optimism {
 public:
  /// As Options::optimism.
  explicit Optimism(int64_t given)
      : is_adaptive_(given < 0),
        window_(is_adaptive_ || given == INT64_MAX ? kNever : static_cast<Time>(given)),
        proposal_(window_) {}

  [[nodiscard]] Time window() const { return window_; }
  [[nodiscard]] Time proposal() const { return proposal_; }
  void agree(Time least) { window_ = least; }

  /// A speculative step is so far beyond the horizon.
  void on_lead(Time lead) { lead_ = std::max(lead_, lead); }
  /// A moment comes so long after the last.
  void on_stride(Time stride) {
    if (stride != 0) stride_ = std::min(stride_, stride);
  }
  /// With the seconds of the run, and those wasted. True if a census should carry a new proposal.
  bool review(double now, double wasted) {
    constexpr double kMuch = 0.25;
    constexpr double kLittle = 0.1;
    if (!is_adaptive_ || now - reviewed_at_ < (proposal_ == 0 ? rest_ : kPeriod)) return false;
    const double share = (wasted - wasted_) / (now - reviewed_at_);
    wasted_ = wasted;
    reviewed_at_ = now;
    const Time lead = std::exchange(lead_, 0);
    const Time before = proposal_;
    if (window_ == 0) {
      proposal_ = stride_;
    } else if (share > kMuch) {
      proposal_ = std::min(window_, lead) / 2;
      if (proposal_ < stride_) proposal_ = 0;
      if (proposal_ == 0)
        rest_ = std::min(now - opened_at_ < 2 * rest_ + 8 * kPeriod ? 2 * rest_ : kPeriod, kLongestRest);
    } else {
      proposal_ = share < kLittle ? window_ + std::min(window_, kNever - window_) : window_;
    }
    if (window_ == 0) opened_at_ = now;
    return proposal_ != before && (proposal_ < window_ || window_ == 0);
  }

 private:
  static constexpr double kPeriod = 0.001;
  static constexpr double kLongestRest = 0.25;

  bool is_adaptive_;
  Time window_;
  Time proposal_;
  Time lead_ = 0;
  Time stride_ = kNever;  ///< The least.
  double reviewed_at_ = 0;
  double wasted_ = 0;
  double opened_at_ = 0;
  double rest_ = kPeriod;  ///< Before a window that it has shut is tried again.
};

}  // namespace vcomp::runtime
