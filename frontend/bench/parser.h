// Reads the ISCAS .bench netlist format.
#pragma once

#include <optional>

#include "frontend/bench/netlist.h"
#include "frontend/source/diagnostics.h"

namespace vcomp::bench {

// Reports every faulty line, and returns nothing if there was one. The circuit is named after the file.
std::optional<Netlist> parse(FileId file, Diagnostics& diagnostics);

}  // namespace vcomp::bench
