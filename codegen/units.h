// Groups functions into translation units.
#pragma once

#include <vector>

#include "codegen/emit/program.h"

namespace vcomp::codegen {

using Unit = std::vector<const Function*>;

/// Units of about equal work, the largest first: as few as keep `jobs` compilers busy to the end.
std::vector<Unit> make_units(std::vector<const Function*> functions, unsigned jobs);

std::vector<std::string> symbols_of(const Unit& unit);

}  // namespace vcomp::codegen
