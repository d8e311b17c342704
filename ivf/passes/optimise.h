// The passes over a model's code.
#pragma once

#include "ivf/model.h"

namespace vcomp::ivf {

/// Takes a valid model to a smaller, faster one with the same behaviour, in about linear time. It renumbers
/// bodies, constants and slots, so it comes before the netlist analyses.
void optimise(Model& model);

}  // namespace vcomp::ivf
