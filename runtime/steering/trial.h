// Measures a leg of `auto` against the kernel: first to see whether it is worth keeping, and then for as
// long as it runs.
#pragma once

#include <vector>

#include "runtime/parallel/steward.h"
#include "runtime/steering/pace.h"

namespace vcomp::runtime {

class Trial {
 public:
  /// The longest that a trial lasts, and that a span of a leg which has passed does.
  static constexpr double kLongestSpan = 0.1;

  struct Terms {
    Pace solo;
    double bar = 1;    ///< The speed-up that passes.
    double stake = 0;  ///< The seconds that it may lose, against that speed-up, before it has failed.
  };
  struct Finding {
    enum class Kind : uint8_t { Failed, Passed, Watched };
    Kind kind = Kind::Failed;
    double speed_up = 0;
    double unevenness = 1;     ///< The busiest partition's work over the mean.
    bool has_changed = false;  ///< The design does much more or less in a cycle than when the leg passed.
  };

  Trial(const Terms& terms, double began) : terms_(terms), began_(began) {}

  /// Nothing until there is something new to say.
  std::optional<Finding> observe(const Steward::Progress& progress);
  /// In the span that passed.
  [[nodiscard]] const std::optional<Pace>& passed() const { return passed_; }
  [[nodiscard]] double age() const { return latest_.seconds - began_; }
  [[nodiscard]] const Reading& latest() const { return latest_; }

 private:
  struct Mark {
    Reading reading;
    std::vector<Effort> efforts;
  };

  std::optional<Finding> judge(std::span<const Effort> efforts);
  std::optional<Finding> watch(std::span<const Effort> efforts);
  [[nodiscard]] std::optional<Finding> if_stalled() const;
  [[nodiscard]] Mark mark(std::span<const Effort> efforts) const;
  [[nodiscard]] double unevenness(std::span<const Effort> efforts) const;

  Terms terms_;
  double began_;
  Reading latest_;
  std::optional<Reading> warm_;
  Mark older_;  ///< The span that is measured starts here.
  Mark newer_;
  std::optional<Pace> passed_;
  double passed_speed_up_ = 0;
};

}  // namespace vcomp::runtime
