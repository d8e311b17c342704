// Writes what --emit, -o and -MF ask for.
#pragma once

#include <string>
#include <vector>

#include "codegen/build.h"
#include "ivf/model.h"
#include "tools/vcomp/options.h"

namespace vcomp::driver {

struct Design {
  ivf::Model model;
  std::string name;                // for the default output
  std::vector<std::string> files;  // all that it was made from
};

codegen::Options codegen_options(const Options& options);

// Replaces each file in one step, and never one of the design's own.
void write_outputs(const Design& design, const Options& options);

// Throws if standard output cannot take it.
void print_output(std::string_view text);

}  // namespace vcomp::driver
