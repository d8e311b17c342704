#include "runtime/steering/examiner.h"

namespace vcomp::runtime {

Steward::Advice Examiner::advise(const Progress& progress) {
  if (!trial_) {
    budget_.note_handover(progress.seconds - handed_at_);
    // The best so far has no rival to beat, if it is only being taken up again.
    const double bar = running_.speed_up ? kLeastSpeedUp : candidates_.bar_for(running_);
    trial_.emplace(Trial::Terms{solo_, bar, budget_.stake()}, progress.seconds);
  }
  const std::optional<Trial::Finding> finding = trial_->observe(progress);
  if (profiled_from_) {
    const Reading& now = trial_->latest();
    return is_profile_whole(now.seconds - profiled_from_->seconds, profiled_from_->cycles, now.cycles)
               ? Advice::Pause
               : Advice::GoOn;
  }
  if (!finding) return Advice::GoOn;
  if (finding->kind == Trial::Finding::Kind::Watched) return watch(*finding);
  candidates_.note(running_, finding->speed_up);
  return finding->kind == Trial::Finding::Kind::Passed ? Advice::GoOn : leave(*finding);
}

/// The leg has passed its trial.
Steward::Advice Examiner::watch(const Trial::Finding& finding) {
  const Reading& reading = trial_->latest();
  budget_.note_gain((reading.seconds - std::exchange(watched_at_, reading.seconds)) *
                    std::max(finding.speed_up - 1, 0.0));
  budget_.project(reading, *trial_->passed());
  const bool is_slow = finding.speed_up * kLeastSpeedUp < 1;
  const bool is_outdone = finding.speed_up * kLeastSpeedUp * kLeastSpeedUp < candidates_.bar_for(running_);
  poor_spans_ = is_slow || is_outdone || finding.has_changed ? poor_spans_ + 1 : 0;
  if (!finding.has_changed)
    candidates_.note(running_, std::max(kLeastSpeedUp, (*running_.speed_up + finding.speed_up) / 2));
  candidates_.reconsider(reading.seconds);
  // A slighter speed-up may be an error of measurement.
  constexpr double kSureSpeedUp = 1.6;
  // While another leg is prepared the kernel runs alone, and so perhaps again before this one is back.
  const double forgone = 2 * (budget_.preparation() + budget_.handover()) * (1 - 1 / *running_.speed_up);
  const bool can_afford = trial_->age() > Trial::kLongestSpan / 2 && budget_.can_afford_trial(forgone);
  if (poor_spans_ >= 2 && (is_slow || can_afford)) {
    if (finding.has_changed) {
      wants_new_list_ = true;
    } else {
      candidates_.note(running_, finding.speed_up);
    }
  } else if (can_afford && (candidates_.has_untried() || may_be_evened(finding))) {
    wants_trial_ = true;
  } else if (can_afford && *running_.speed_up < kSureSpeedUp && reading.seconds > kAgeing * handed_at_) {
    wants_new_list_ = true;
  } else {
    return Advice::GoOn;
  }
  budget_.charge(forgone);
  return finding.has_changed ? Advice::Pause : leave(finding);
}

/// Whether the leg would be the best of all, if its partitions were equally busy.
bool Examiner::may_be_evened(const Trial::Finding& finding) const {
  constexpr double kLeastUnevenness = 1.2;
  return running_.may_be_evened && finding.unevenness > kLeastUnevenness &&
         finding.speed_up * finding.unevenness > kLeastUnevenness * candidates_.bar_for(running_);
}

Steward::Advice Examiner::leave(const Trial::Finding& finding) {
  if (!may_be_evened(finding)) return Advice::Pause;
  // A profile soon goes stale.
  wants_trial_ |= budget_.spare() > -budget_.preparation();
  profiled_from_ = trial_->latest();
  return Advice::Profile;
}

}  // namespace vcomp::runtime
