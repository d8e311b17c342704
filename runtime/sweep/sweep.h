// Runs a model once for each combination of seeds and generic values.
#pragma once

#include "runtime/run.h"

namespace vcomp::runtime {

/// One run, whose generics have been checked.
using SingleRun = int(ivf::Model& model, const Options& options, const Environment& environment);

/// Gives 0 if all runs passed. The model and `environment.start` are loaded once, and each run is a fork.
int run_sweep(ivf::Model& model, const Options& options, const Environment& environment, SingleRun* run);

}  // namespace vcomp::runtime
