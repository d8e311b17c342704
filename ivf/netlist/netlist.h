// What code generation needs to know about how the kernel will run a model.
#pragma once

#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

/// Sets Instruction::direct wherever it holds, and clears it elsewhere.
void mark_direct_drives(Model& model);

/// False for each body that only gates and copies reach: the kernel runs those from tables.
std::vector<bool> bodies_needing_code(const Model& model);

}  // namespace vcomp::ivf
