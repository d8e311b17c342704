// What the vcomp command does, from its options to its exit code.
#pragma once

#include <functional>
#include <string>

#include "tools/vcomp/options.h"

namespace vcomp::driver {

// Gives the exit code. Leaves memory unfreed, so the process should end soon after.
int obey(const Options& options);

// The folder above `bin`, in a build tree as in an installed one.
std::string install_prefix();

// The whole of a `main`: exits with the code that `work` gives, or reports what it throws.
[[noreturn]] void run_program(const std::string& program, const std::function<int()>& work);

}  // namespace vcomp::driver
