// Pieces of VHDL that more than one writer needs.
#pragma once

#include <string>
#include <string_view>

#include "frontend/bench/netlist.h"

namespace vcomp::vgen {

constexpr std::string_view kLogicContext = "library ieee;\nuse ieee.std_logic_1164.all;\n\n";

// In the largest unit that is exact, such as "1500 ps".
std::string time_literal(bench::Femtoseconds time);

// Such as "cell_nand3".
std::string cell_name(const bench::Gate& gate);

}  // namespace vcomp::vgen
