// Arithmetic on moments, and the order of what happens within one.
#pragma once

#include "runtime/kernel/observer.h"

namespace vcomp::runtime {

/// After every moment that a run can reach.
inline constexpr Moment kNoMoment{kNever, 0};

/// When an assignment with this delay, made at this moment, takes effect.
constexpr Moment after(Moment moment, Time delay) {
  if (delay == 0 && moment.delta != Moment::kPostponed && moment.time != kNever)
    return {moment.time, moment.delta + 1};
  delay = std::max<Time>(delay, 1);
  return delay >= kNever - moment.time ? kNoMoment : Moment{moment.time + delay, 0};
}
constexpr Moment successor(Moment moment) { return after(moment, 0); }

/// The moments before which there will be no further event: on waking wires, and on any wires.
struct Horizon {
  Moment waking;
  Moment all;

  static constexpr Horizon at(Moment moment) { return {moment, moment}; }
  void raise(const Horizon& other) { *this = {std::max(waking, other.waking), std::max(all, other.all)}; }
  void lower(const Horizon& other) { *this = {std::min(waking, other.waking), std::min(all, other.all)}; }
  [[nodiscard]] bool covers(const Horizon& other) const { return waking >= other.waking && all >= other.all; }
  bool operator==(const Horizon&) const = default;
};

/// The least delays from an imported event to an exported one: on waking wires, and on any wires.
struct Reaction {
  Time waking = kNever;
  Time all = kNever;

  void lower(const Reaction& other) { *this = {std::min(waking, other.waking), std::min(all, other.all)}; }
  [[nodiscard]] Horizon to(Moment import) const { return {after(import, waking), after(import, all)}; }
};

/// A place in the order in which a sequential run does things.
struct Stamp {
  enum class Phase : uint32_t { Update, Prologue, Relay, Start, Ordinary, Postponed, End };

  Moment moment;
  Phase phase = Phase::Update;
  uint32_t rank = 0;
  uint64_t process = 0;  ///< In the whole model.
  auto operator<=>(const Stamp&) const = default;
};

/// Where a partition stands, or with the least of each part, where all do.
struct Standing {
  Moment unfinished = kNoMoment;  ///< Nothing more will happen before this.
  Moment unsent = kNoMoment;      ///< No event before this is still to be sent.

  void include(const Standing& other) {
    unfinished = std::min(unfinished, other.unfinished);
    unsent = std::min(unsent, other.unsent);
  }
  /// Of a partition that has only an imported event to handle.
  static Standing of_import(Moment moment) { return {moment, successor(moment)}; }
};

}  // namespace vcomp::runtime
