// The ways of running that `auto` may try, in the order of their promise.
#pragma once

#include <deque>
#include <map>

#include "runtime/parallel/crew.h"

namespace vcomp::runtime {

struct Candidate {
  std::string_view protocol;
  std::string_view partitioner;
  uint32_t partitions = 0;
  const Placement* placement = nullptr;
  std::optional<double> speed_up;  ///< As last measured.
};

class Candidates {
 public:
  /// If the user has named a placement, it is the only one.
  Candidates(Crew& crew, const Options& options, std::optional<Placement> named);

  /// Makes a new list, for a design whose cycles take so long in one kernel. It divides nothing yet.
  void draw_up(double cycle_seconds, double latency);
  /// Whether there is one left to try, and the best so far leaves enough to gain.
  [[nodiscard]] bool has_untried() const;
  /// Null if none has been faster than one kernel.
  Candidate* best();
  /// The next one to try, with its placement; null if the placements of all the rest are too uneven.
  Candidate* next_untried(const std::atomic<bool>& is_cancelled);
  /// Why one kernel is best.
  [[nodiscard]] const std::string& objection() const { return objection_; }
  void note(Candidate& candidate, double speed_up);

  /// Has the best of those that failed tried again, if it came close.
  void give_second_chance();

 private:
  Crew& crew_;
  uint32_t most_partitions_;
  bool is_named_;
  std::map<std::pair<std::string_view, uint32_t>, Placement> placements_;
  std::deque<Candidate> list_;
  std::string objection_ = "the run was too short to gain from more";
  double best_in_vain_ = 0;
};

/// A leg must be this much faster than one kernel to be kept.
inline constexpr double kLeastSpeedUp = 1.04;

/// One that is slower than this is given up at once.
inline constexpr double kHopeless = 0.7;

/// Such as "1.52".
std::string two_decimals(double value);

}  // namespace vcomp::runtime
