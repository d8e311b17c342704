// What the vcomp command does, from its arguments to its exit code.
#pragma once

#include <string>
#include <vector>

namespace vcomp::driver {

// Leaves memory unfreed, so the process should end soon after.
int run_command(const std::vector<std::string>& arguments);

}  // namespace vcomp::driver
