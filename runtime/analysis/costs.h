// What an activation costs in the critical-path analysis.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ivf/model.h"
#include "runtime/options.h"

namespace vcomp::runtime {

/// A number, or the nanoseconds of a time.
std::optional<double> parse_cost(std::string_view text);

class Costs {
 public:
  /// Reads the file of --cpa-costs. Throws InputError or FileError.
  Costs(const ivf::Model& model, const Options& options);

  [[nodiscard]] double of(uint32_t process, double measured_seconds) const {
    constexpr double kNanosecondsPerSecond = 1e9;
    const double given = given_[process];
    return given >= 0 ? given : measured_seconds * kNanosecondsPerSecond + busy_work_;
  }

 private:
  std::vector<double> given_;  ///< Negative where it is measured.
  double busy_work_;           ///< Of --event-cost.
};

}  // namespace vcomp::runtime
