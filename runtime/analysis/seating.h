// Where each process runs under a cut, and what its running means for the channels between the partitions.
#pragma once

#include "runtime/analysis/lists.h"
#include "runtime/kernel/wheel.h"
#include "runtime/partition/cut.h"

namespace vcomp::runtime {

/// Channels are numbered as in the cut.
struct Seating {
  Seating(const ivf::Model& model, const Wiring& wiring, const Cut& cut);

  // For each process.
  Lists<uint32_t> partitions;  ///< That run it or a copy.
  Lists<uint32_t> stirred;     ///< The channels on which it may lead to a waking event, if few others can.
  Lists<uint32_t> sampled;     ///< The channels from which it reads a wire that wakes nothing.

  Lists<uint32_t> outputs;  ///< For each partition, the channels that it sends on.
  /// So many processes can lead to a waking event on these that their sender cannot tell when they are quiet.
  std::vector<uint32_t> restless;
  std::vector<Time> delays;  ///< For each channel, the least of a waking event.
  /// For each channel: only its sampled wires are restless, so it gets promises that are seldom needed.
  std::vector<bool> is_talkative;
};

}  // namespace vcomp::runtime
