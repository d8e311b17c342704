// Runs a whole model in one kernel.
#pragma once

#include "runtime/run.h"

namespace vcomp::runtime {

int run_in_one_kernel(ivf::Model& model, const Options& options, const Environment& environment);

}  // namespace vcomp::runtime
