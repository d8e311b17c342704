// The ways of running that `auto` may try, in the order of their promise.
#pragma once

#include <list>
#include <map>

#include "runtime/steering/divider.h"

namespace vcomp::runtime {

struct Candidate {
  enum class Division : uint8_t {
    Pipeline,  ///< Acyclic.
    First,     ///< The more promising of `hierarchy` and `multilevel`.
    Second,    ///< The other.
    Measured,  ///< That of an earlier candidate, evened out by its profile.
  };

  std::string_view protocol;
  Division division = Division::First;
  uint32_t partitions = 0;
  std::shared_ptr<const Placement> placement;
  std::vector<float> profile;      ///< Until it has been applied.
  std::optional<double> speed_up;  ///< As last measured.
  double peak = 0;                 ///< The most that it has shown, less what has been forgotten.
  bool may_be_evened = true;
  bool is_evened = false;
};

class Candidates {
 public:
  /// If the user has named a placement, it is the only one.
  Candidates(Crew& crew, const Proceedings& proceedings, std::optional<Placement> named);

  /// Whether cycles of this length will probably bear their messages.
  static bool is_promising(double cycle_seconds, double latency);
  /// Makes a new list, for a design whose cycles take so long in one kernel. It divides nothing yet.
  void draw_up(double cycle_seconds, double latency);
  /// The next to be tried is then `uneven`, with processes moved by their seconds in `profile`.
  void add_measured(Candidate& uneven, std::vector<float> profile);
  /// Whether there is one left to try, and the best so far leaves enough to gain.
  [[nodiscard]] bool has_untried() const;
  /// Null if none has been faster than one kernel.
  Candidate* best();
  /// The speed-up that a candidate must reach to be kept.
  [[nodiscard]] double bar_for(const Candidate& candidate) const;
  /// The next one to try, with its placement; null if the placements of all the rest are too poor.
  Candidate* next_untried(const std::atomic<bool>& is_cancelled);
  /// Why one kernel is best.
  [[nodiscard]] const std::string& objection() const { return objection_; }
  void note(Candidate& candidate, double speed_up);

  /// The machine's moods can spoil a trial. So now and then one is to be tried again that has done much
  /// better than the best does now; or, if all have failed, that came close.
  void reconsider(double seconds);

 private:
  using Shared = std::shared_ptr<const Placement>;

  const Shared& division(std::string_view partitioner, uint32_t count);
  Shared choose(Candidate& candidate);
  Shared choose_even(bool is_first, uint32_t count);

  Divider divider_;
  uint32_t most_partitions_;
  Shared named_;
  std::map<std::pair<std::string_view, uint32_t>, Shared> divisions_;
  std::list<Candidate> list_;
  std::string objection_ = "the run was too short to gain from more";
  double best_in_vain_ = 0;
  double reconsidered_at_ = 0;
};

/// A leg must be this much faster than one kernel, or than another leg, to be kept.
inline constexpr double kLeastSpeedUp = 1.04;

/// Such as "1.52".
std::string two_decimals(double value);

}  // namespace vcomp::runtime
