// Runs the start of a model on one thread, with no output, to see where the work is.
#pragma once

#include "runtime/partition/graph.h"
#include "runtime/run.h"
#include "runtime/vectors/stimulus.h"

namespace vcomp::runtime {

/// Up to Options::presimulate, or until the model ends or fails. It changes no file.
Activity presimulate(const ivf::Model& model, const Wiring& wiring, const Options& options,
                     const Environment& environment, std::optional<Stimulus> stimulus);

}  // namespace vcomp::runtime
