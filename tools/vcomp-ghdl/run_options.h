// GHDL's options of a run, which follow the unit's name.
#pragma once

#include "tools/vcomp-ghdl/command_line.h"

namespace vcomp::ghdl {

// Sets up `line.options` for the run. An option that is not GHDL's passes to vcomp's runtime as it is.
void read_run_options(std::span<const std::string> arguments, CommandLine& line);

}  // namespace vcomp::ghdl
