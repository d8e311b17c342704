// What can wake the processes that read a partition's sampled imports.
#pragma once

#include "runtime/partition/submodel.h"

namespace vcomp::runtime {

struct Samplers {
  explicit Samplers(const Submodel& part);

  bool exist = false;
  /// There is too much to watch, and the lists are empty: any moment may wake one.
  bool are_restless = false;
  std::vector<ivf::NetRange> triggers;
  std::vector<uint32_t> with_timeouts;  ///< Processes, in order.
};

}  // namespace vcomp::runtime
