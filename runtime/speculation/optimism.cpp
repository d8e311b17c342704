#include "runtime/speculation/optimism.h"

#include <utility>

namespace vcomp::runtime {
namespace {

constexpr double kReviewSeconds = 0.001;
constexpr double kMuchWaste = 0.25;
constexpr double kLittleWaste = 0.1;
constexpr double kSettlingSeconds = 0.0005;
constexpr double kProbeSeconds = 0.003;
constexpr double kShortestSpell = 0.02;
constexpr double kLongestSpell = 0.4;

}  // namespace

Optimism::Optimism(int64_t given, bool is_first_partition)
    : is_adaptive_(given < 0),
      compares_(is_adaptive_ && is_first_partition),
      window_(is_adaptive_ || given == INT64_MAX ? kNever : static_cast<Time>(given)),
      proposal_(window_),
      spell_(kShortestSpell) {}

bool Optimism::review(double now, double wasted) {
  const bool is_due = compares_ && now >= due_;
  if (!is_adaptive_ || now - reviewed_at_ < kReviewSeconds) return is_due;
  const double share = (wasted - wasted_) / (now - reviewed_at_);
  const Time lead = std::exchange(lead_, 0);
  wasted_ = wasted;
  reviewed_at_ = now;
  if (window_ == 0) return is_due;
  if (share > kMuchWaste) {
    proposal_ = std::max(std::min(window_, lead) / 2, std::min(window_, stride_));
  } else {
    proposal_ = window_ + (share < kLittleWaste ? std::min(window_, kNever - window_) : 0);
  }
  return is_due || proposal_ < window_;
}

bool Optimism::on_census(double now, Time least, Time reached) {
  const bool has_switched = (window_ == 0) != (least == 0);
  window_ = least;
  if (has_switched) due_ = now + kSettlingSeconds;
  if (!compares_ || now < due_ || reached == kNever) return false;
  if (is_shut_ != (window_ == 0)) return true;
  if (!since_) {
    since_ = {now, reached};
    due_ = now + (is_probe_ ? kProbeSeconds : spell_);
    return false;
  }
  const double rate =
      static_cast<double>(reached - std::min(reached, since_->time)) / (now - since_->seconds);
  since_.reset();
  if (is_probe_ && rate > usual_rate_) {
    is_probe_ = false;
    spell_ = kShortestSpell;
    return true;
  }
  if (is_probe_) spell_ = std::min(spell_ * (2 * rate < usual_rate_ ? 8 : 3), kLongestSpell);
  usual_rate_ = rate;
  is_probe_ = !is_probe_;
  is_shut_ = !is_shut_;
  return true;
}

}  // namespace vcomp::runtime
