// Keeps the partitions so close together that they can soon pause at one time.
#pragma once

#include <algorithm>
#include <utility>

#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

class Fence {
 public:
  static constexpr double kWhile = 0.015;

  /// `pace` is the simulated time that a second is expected to bring, or 0 if that is unknown.
  Fence(double seconds, Time time, double pace)
      : older_{seconds, time},
        newer_(older_),
        least_lead_(static_cast<Time>(std::min(pace * kWhile / 4, 1e18))) {}

  /// The last time that a partition may run: as far ahead as the whole has lately come in a short while.
  Time advance(double seconds, Time committed) {
    if (seconds - newer_.seconds >= kWhile) {
      older_ = std::exchange(newer_, {seconds, committed});
      least_lead_ /= 2;
    }
    return committed +
           std::min(std::max(committed - std::min(committed, older_.time), least_lead_), kNever - committed);
  }

 private:
  struct Mark {
    double seconds = 0;
    Time time = 0;
  };
  Mark older_;
  Mark newer_;
  Time least_lead_;
};

}  // namespace vcomp::runtime
