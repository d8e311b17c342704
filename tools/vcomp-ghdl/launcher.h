// The program that `-e` and `-m` leave behind. It is a script, since generics may still be set when it runs.
#pragma once

#include "tools/vcomp-ghdl/command_line.h"

namespace vcomp::ghdl {

void write_launcher(const CommandLine& line);

// Removes the current folder's launchers for the units of the work library.
void remove_launchers(const CommandLine& line);

}  // namespace vcomp::ghdl
