// Keeps the partitions so close together that they can soon pause at one time.
#pragma once

#include <utility>

#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

class Fence {
 public:
  void start(double seconds, Time time) { older_ = newer_ = {seconds, time}; }
  /// The last time that a partition may run: as far ahead as the whole has lately come in a short while.
  Time advance(double seconds, Time committed) {
    constexpr double kWhile = 0.015;
    if (seconds - newer_.seconds >= kWhile) older_ = std::exchange(newer_, {seconds, committed});
    return committed + std::min(committed - older_.time, kNever - committed);
  }

 private:
  struct Mark {
    double seconds = 0;
    Time time = 0;
  };
  Mark older_;
  Mark newer_;
};

}  // namespace vcomp::runtime
