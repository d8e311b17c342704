// Arithmetic on the sets of values that integers may have.
#pragma once

#include <algorithm>
#include <optional>

#include "ivf/instruction.h"

namespace vcomp::ivf::passes {

__extension__ using Wide = __int128;

struct Interval {
  int64_t low = INT64_MIN;
  int64_t high = INT64_MAX;

  /// Nothing if the bounds need more than 64 bits.
  static std::optional<Interval> between(Wide low, Wide high) {
    if (low < INT64_MIN || high > INT64_MAX) return std::nullopt;
    return Interval{static_cast<int64_t>(low), static_cast<int64_t>(high)};
  }
  [[nodiscard]] Interval hull(const Interval& other) const {
    return {std::min(low, other.low), std::max(high, other.high)};
  }
  [[nodiscard]] bool is_truth() const { return low >= 0 && high <= 1; }
  bool operator==(const Interval&) const = default;
};

/// The result of an operation from Add to Max. Nothing if it may overflow, or little is known.
std::optional<Interval> interval_of(Op op, const Interval& a, const Interval& b);

}  // namespace vcomp::ivf::passes
