// How soon a partition can affect another, by the constant delays in its code.
#pragma once

#include <optional>

#include "runtime/kernel/wheel.h"
#include "runtime/partition/submodel.h"

namespace vcomp::runtime {

/// Of some exported wires. A delay of 0 is one delta.
struct Lookahead {
  /// All the processes whose running can lead to an event on the wires.
  struct Causes {
    std::vector<uint32_t> processes;  ///< In order.
    std::vector<ivf::NetRange> outputs;
  };

  Time from_drivers = kNever;    ///< The least delay of any process that drives one of the wires.
  Time from_inputs = kNever;     ///< The least sum of delays from an imported event to one of the wires.
  std::optional<Causes> causes;  ///< Only if they are few.
};

struct OutputLookahead {
  Lookahead waking;
  Lookahead all;
};

std::vector<OutputLookahead> find_lookaheads(const Submodel& part);

}  // namespace vcomp::runtime
