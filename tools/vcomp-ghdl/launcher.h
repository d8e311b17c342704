// The program that `-e` and `-m` leave behind. It is a script, since generics may still be set when it runs.
#pragma once

#include "tools/vcomp-ghdl/command_line.h"

namespace vcomp::ghdl {

void write_launcher(const CommandLine& line);

// A later `-r` of the unit takes the foreign code that `-e` or `-m` was given, unless it names its own.
void recall_foreign_code(CommandLine& line);

// Removes the current folder's launchers for the units of the work library.
void remove_launchers(const CommandLine& line);

}  // namespace vcomp::ghdl
