// Decides how long one leg of `auto` goes on, and tells the candidates and the budget what it has shown.
#pragma once

#include "runtime/steering/candidates.h"
#include "runtime/steering/trial.h"
#include "runtime/steering/trial_budget.h"

namespace vcomp::runtime {

/// What was measured is in doubt when the run is this many times as old.
inline constexpr double kAgeing = 6;

class Examiner final : public Steward {
 public:
  /// The kernel ran at the pace `solo` until the run was `handed_at` seconds old.
  Examiner(Candidates& candidates, TrialBudget& budget, Candidate& running, const Pace& solo,
           double handed_at)
      : candidates_(candidates),
        budget_(budget),
        running_(running),
        solo_(solo),
        handed_at_(handed_at),
        watched_at_(handed_at) {}

  Advice advise(const Progress& progress) override;

  [[nodiscard]] bool has_passed() const { return trial_ && trial_->passed(); }
  /// The leg has ended for the sake of another trial, which is paid for.
  [[nodiscard]] bool wants_trial() const { return wants_trial_; }
  /// What is known of the candidates no longer holds.
  [[nodiscard]] bool wants_new_list() const { return wants_new_list_; }

 private:
  Advice watch(const Trial::Finding& finding);
  [[nodiscard]] bool may_be_evened(const Trial::Finding& finding) const;
  Advice leave(const Trial::Finding& finding);

  Candidates& candidates_;
  TrialBudget& budget_;
  Candidate& running_;
  Pace solo_;
  double handed_at_;
  double watched_at_;
  std::optional<Trial> trial_;
  std::optional<Reading> profiled_from_;
  int poor_spans_ = 0;
  bool wants_trial_ = false;
  bool wants_new_list_ = false;
};

}  // namespace vcomp::runtime
