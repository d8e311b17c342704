// Turns a process that is a function of a few one-byte signals, or a flip-flop, into a truth table.
#pragma once

#include <bitset>

#include "ivf/netlist/probe.h"

namespace vcomp::ivf {

/// A set of a clock's changes: bit `old * kMaxPinValues + new`.
using EdgeSet = std::bitset<size_t{kMaxPinValues} * kMaxPinValues>;

/// Enough for rising, falling and one more.
using GateDelays = std::array<int64_t, 3>;

struct GateTable {
  /// The pin that gives each four bits of the index, from the lowest.
  std::vector<uint32_t> inputs;
  /// The value to assign, or kHold.
  std::vector<uint8_t> values;
  SlotPlace output;
  /// The inertial delay of each value, as an index into `delays`: two bits each, from the lowest.
  uint32_t delay_choices = 0;
  GateDelays delays{};
  /// Otherwise the process waits before its first assignment.
  bool runs_at_start = true;
  /// The first input is a clock. It counts as 1 in a cycle where it makes one of `edges`, otherwise as 0,
  /// and its other events need no evaluation.
  bool clocked = false;
  EdgeSet edges;
};

/// The probe's pins must be all that the process reads.
std::optional<GateTable> find_gate_table(Probe& probe);

}  // namespace vcomp::ivf
