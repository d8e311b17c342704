// One partition as a model of its own: its processes, and the nets that they touch.
#pragma once

#include "runtime/kernel/border.h"
#include "runtime/partition/cut.h"

namespace vcomp::runtime {

struct Submodel {
  Submodel(const ivf::Model& whole, const Wiring& wiring, const Cut& cut, uint32_t partition);

  /// Bodies, types, strings and scopes keep their numbers, so compiled code and messages are the same.
  ivf::Model model;
  std::vector<uint32_t> whole_processes;  ///< For each of its processes, the number in the whole model.
  std::vector<uint32_t> whole_nets;
  std::vector<bool> is_replica;      ///< For each of its processes.
  std::vector<uint32_t> local_nets;  ///< For each net of the whole model; ivf::kNone if it is not here.

  // These name the submodel's nets.
  std::vector<Channel> inputs;
  std::vector<Channel> outputs;
  Border border;                      ///< Its exports are the wires of all the outputs, in turn.
  std::vector<ivf::NetRange> owned;   ///< In order: all that is not a mirror.
  std::vector<ivf::NetRange> driven;  ///< In order: all that its processes drive, replicas included.
};

}  // namespace vcomp::runtime
