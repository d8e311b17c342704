// Chooses the blocks of a body that are worth compiling.
//
// A long test bench is mostly code that runs once, which the interpreter gets through thousands of times
// sooner than a compiler does. No register survives a wait, so each activation may run in either.
#pragma once

#include <vector>

#include "ivf/model.h"

namespace vcomp::codegen {

/// What these blocks lead to without a wait, themselves included.
std::vector<bool> blocks_reached(const ivf::Body& body, std::vector<uint32_t> starts);

/// All blocks, unless many belong only to activations that meet no loop. Then just those of the others.
std::vector<bool> blocks_worth_compiling(const ivf::Model& model, const ivf::Body& body);

}  // namespace vcomp::codegen
