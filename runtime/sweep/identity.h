// What a sweep's results depend on, so that results of different sweeps are never mixed.
#pragma once

#include "ivf/model.h"
#include "runtime/options.h"

namespace vcomp::runtime {

/// Hashes. The lists of values are no part of it, so a sweep can be extended.
struct SweepIdentity {
  uint64_t model = 0;
  uint64_t checkpoint = 0;
  uint64_t options = 0;
};

SweepIdentity identify_sweep(const ivf::Model& model, const Options& options);

/// A number that all ranks of one mpirun share, and that no other command has.
uint64_t launch_number();

}  // namespace vcomp::runtime
