// Finds libraries on disk, and in them the files that a design unit needs.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/vcomp-ghdl/command_line.h"
#include "tools/vcomp/options.h"

namespace vcomp::ghdl {

// Where the work library's index is, or would be.
std::filesystem::path work_index(const CommandLine& line);

// The file in which GHDL itself would list the work library. Makefiles use it as a target.
std::filesystem::path ghdl_library_file(const CommandLine& line);

// Parses the files of the command line, and those that they and its unit depend on, and no others. Each
// library's files come in the order of their analysis. Throws if there is no such unit.
std::vector<driver::ParsedFile> gather_sources(const CommandLine& line, const driver::Parser& parse);

}  // namespace vcomp::ghdl
