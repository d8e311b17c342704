// How soon a partition can affect another, by the constant delays in its code.
#pragma once

#include "runtime/kernel/wheel.h"
#include "runtime/partition/submodel.h"

namespace vcomp::runtime {

/// Of one output. A delay of 0 is one delta.
struct Lookahead {
  Time from_drivers = kNever;  ///< The least delay of any process that drives one of its wires.
  Time from_inputs = kNever;   ///< The least sum of delays from an imported event to one of its wires.
};

std::vector<Lookahead> find_lookaheads(const Submodel& part);

}  // namespace vcomp::runtime
