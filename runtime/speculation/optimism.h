// How far beyond its horizon a partition may speculate.
//
// One partition's speculation costs others too, so all share a window: the least that any proposes in a
// census. Each doubles it while it wastes little, and halves it when it wastes much. Whether to speculate at
// all is another matter, since promises may serve better: the first partition shuts the window now and then,
// or opens it, and keeps whichever way the whole run goes faster.
#pragma once

#include <algorithm>
#include <optional>

#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

class Optimism {
 public:
  /// `given` is as Options::optimism.
  Optimism(int64_t given, bool is_first_partition);

  [[nodiscard]] Time window() const { return window_; }
  [[nodiscard]] Time proposal() const { return is_shut_ ? 0 : proposal_; }

  /// A speculative step is so far beyond the horizon.
  void on_lead(Time lead) { lead_ = std::max(lead_, lead); }
  /// A moment comes so long after the last.
  void on_stride(Time stride) {
    if (stride != 0) stride_ = std::min(stride_, stride);
  }
  // These two take the seconds of the run, and give true if they want a census soon.
  /// Now and then, with the seconds that the partition has wasted.
  bool review(double now, double wasted);
  /// With the least proposal, and the time that all have reached.
  bool on_census(double now, Time least, Time reached);

 private:
  struct Mark {
    double seconds;
    Time time;
  };

  bool is_adaptive_;
  bool compares_;
  Time window_;
  Time proposal_;
  Time lead_ = 0;
  Time stride_ = kNever;  ///< The least.
  double reviewed_at_ = 0;
  double wasted_ = 0;

  bool is_shut_ = false;
  bool is_probe_ = false;      ///< The other way has been the faster.
  double spell_;               ///< The seconds between two probes.
  double due_ = 0;             ///< When it next needs a census.
  std::optional<Mark> since_;  ///< Once the present way has settled.
  double usual_rate_ = 0;      ///< In the last spell.
};

}  // namespace vcomp::runtime
