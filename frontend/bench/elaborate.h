// Turns a gate-level circuit straight into IVF, with the timing and the outputs of the VHDL that vgen writes.
#pragma once

#include <optional>

#include "frontend/bench/netlist.h"
#include "frontend/source/diagnostics.h"
#include "ivf/model.h"

namespace vcomp::bench {

// The ports are the clock if there are flip-flops, the inputs, then the outputs. Flip-flops start at '0' and
// all other nets at 'U'.
ivf::Model elaborate(const Netlist& netlist, std::string_view file_name);

// Parses and elaborates a .bench file. Gives nothing after it has reported errors.
std::optional<ivf::Model> elaborate(FileId file, Diagnostics& diagnostics);

}  // namespace vcomp::bench
