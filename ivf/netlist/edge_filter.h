// Finds the changes of a clock at which a process does nothing, and whether its activations repeat.
#pragma once

#include "ivf/netlist/gate_table.h"

namespace vcomp::ivf {

/// Says when an event on the clock alone need resume the process.
struct EdgeFilter {
  uint32_t clock = 0;                          ///< A pin.
  uint32_t reset = kNone;                      ///< Another trigger, whose value the answer depends on.
  std::array<EdgeSet, kMaxPinValues> acts_on;  ///< For each value of the reset.
};

/// The probe's pins must be triggers; `candidates` has a bit for each that may be a clock.
std::optional<EdgeFilter> find_edge_filter(Probe& probe, uint32_t candidates);

/// A body whose activation depends only on its frame, on signals' values and on the history of a few places,
/// and whose only effects are on its frame, on its drivers, and reports.
struct Repeatable {
  std::vector<SlotPlace> histories;
};

std::optional<Repeatable> find_repeatable(const Model& model, uint32_t body);

}  // namespace vcomp::ivf
