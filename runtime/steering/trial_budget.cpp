#include "runtime/steering/trial_budget.h"

namespace vcomp::runtime {
namespace {

/// The shares that trials may lose: of a run's time, and of what partitions have gained.
constexpr double kAllowance = 0.025;
constexpr double kAllowanceOfGain = 0.15;
constexpr double kLeastStake = 0.001;
/// First guesses, for each connection of the model.
constexpr double kPreparationSeconds = 1e-6;
constexpr double kHandoverSeconds = 0.05e-6;
/// A thread that prepares slows the kernel by about this share, through the caches and the memory map.
constexpr double kInterference = 0.2;

}  // namespace

TrialBudget::TrialBudget(const Proceedings& proceedings)
    : proceedings_(proceedings),
      preparation_(kPreparationSeconds * static_cast<double>(proceedings.model.connections.size())),
      handover_(kHandoverSeconds * static_cast<double>(proceedings.model.connections.size())) {}

/// A run with vectors or a stop time says how long it may be, though the design can end it sooner.
void TrialBudget::project(const Reading& reading, const Pace& pace) {
  constexpr double kMostTrustInStopTime = 8;
  const std::optional<Stimulus>& stimulus = proceedings_.stimulus;
  const Time end = std::min<Time>(proceedings_.options.stop_time, stimulus ? stimulus->end() : kNever);
  const double past = reading.seconds + proceedings_.environment.load_seconds;
  const double left =
      end >= kEndOfTime ? past : static_cast<double>(end - std::min(end, reading.time)) / pace.time;
  knows_end_ = end < kEndOfTime && (stimulus || left < kMostTrustInStopTime * past);
  left_ = stimulus ? left : std::min(left, kMostTrustInStopTime * past);
  expected_ = past + (end >= kEndOfTime ? left / 2 : left_);
}

void TrialBudget::note_preparation(double seconds, bool has_loaded) {
  charge(kInterference * seconds);
  if (has_loaded) preparation_ = seconds;
}

double TrialBudget::stake() const {
  constexpr double kMostStake = 0.02;
  return std::clamp(spare() / 2, kLeastStake, kMostStake);
}

double TrialBudget::spare() const { return kAllowance * expected_ + kAllowanceOfGain * gained_ - lost_; }

bool TrialBudget::has_time() const { return !knows_end_ || left_ > 2 * preparation_; }

bool TrialBudget::can_afford_trial(double further_loss) const {
  return left_ > 2 * preparation_ &&
         further_loss + 2 * handover_ + kLeastStake + kInterference * preparation_ <= spare();
}

}  // namespace vcomp::runtime
