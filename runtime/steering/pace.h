// How fast a run goes, between two readings of its counters.
#pragma once

#include <algorithm>
#include <optional>

#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

struct Reading {
  double seconds = 0;
  Time time = 0;
  uint64_t activations = 0;
  uint64_t cycles = 0;
};

/// The cycles of one clock period differ widely, so a span must hold many, unless they are slow.
inline bool is_telling(const Reading& from, const Reading& to, double least_seconds) {
  constexpr uint64_t kEnoughCycles = 200;
  constexpr double kMostPatience = 16;
  const double seconds = to.seconds - from.seconds;
  return seconds >= least_seconds &&
         (to.cycles >= from.cycles + kEnoughCycles || seconds >= kMostPatience * least_seconds);
}

/// Each is for a second of real time.
struct Pace {
  double time = 0;
  double activations = 0;
  double cycles = 0;

  /// Nothing if the readings are too close to tell.
  static std::optional<Pace> between(const Reading& from, const Reading& to, double least_seconds) {
    constexpr uint64_t kFewestCycles = 16;
    const double seconds = to.seconds - from.seconds;
    if (seconds < least_seconds || to.cycles < from.cycles + kFewestCycles || to.time <= from.time ||
        to.activations <= from.activations)
      return std::nullopt;
    const auto rate = [&](uint64_t change) { return static_cast<double>(change) / seconds; };
    return Pace{rate(to.time - from.time), rate(to.activations - from.activations),
                rate(to.cycles - from.cycles)};
  }

  /// Simulated time flatters a run whose design has fallen idle, and activations one that has many copies of
  /// processes, so the lesser ratio counts.
  [[nodiscard]] double speed_up_over(const Pace& other) const {
    return std::min(time / other.time, activations / other.activations);
  }
  /// Whether the design now does much more or much less in a cycle.
  [[nodiscard]] bool is_unlike(const Pace& other) const {
    const double ratio = (activations / cycles) / (other.activations / other.cycles);
    return ratio > 2 || ratio < 0.5;
  }
};

}  // namespace vcomp::runtime
