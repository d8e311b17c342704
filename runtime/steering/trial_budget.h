// What the trials of `auto` have lost, against what a run of this length can bear.
#pragma once

#include "runtime/proceedings.h"
#include "runtime/steering/pace.h"

namespace vcomp::runtime {

/// All figures are seconds.
class TrialBudget {
 public:
  explicit TrialBudget(const Proceedings& proceedings);

  /// Guesses how long the run will be.
  void project(const Reading& reading, const Pace& pace);
  void charge(double seconds) { lost_ += seconds; }
  /// Partitions have saved so much over the kernel.
  void note_gain(double seconds) { gained_ += seconds; }
  /// Another thread has taken so long over a division or a leg, while the kernel ran.
  void note_preparation(double seconds, bool has_loaded);
  /// From the kernel to the partitions.
  void note_handover(double seconds) { handover_ = seconds; }

  [[nodiscard]] double preparation() const { return preparation_; }
  [[nodiscard]] double handover() const { return handover_; }
  /// What the next trial may lose.
  [[nodiscard]] double stake() const;
  [[nodiscard]] double spare() const;
  /// False if the run will end before partitions could take over.
  [[nodiscard]] bool has_time() const;
  [[nodiscard]] bool can_afford_trial(double further_loss = 0) const;

 private:
  const Proceedings& proceedings_;
  double preparation_;
  double handover_;
  double expected_ = 0;
  double left_ = 0;
  double lost_ = 0;
  double gained_ = 0;
  bool knows_end_ = false;
};

}  // namespace vcomp::runtime
