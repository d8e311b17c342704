// Finds the IEEE's own sources for the units of library ieee that are not built in, such as fixed_pkg.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vcomp::driver {

// The files of a unit and of its body, named as the IEEE names them (fixed_generic_pkg.vhdl and
// fixed_generic_pkg-body.vhdl), or none. With no `folder`, looks where GHDL's packages install them.
std::vector<std::string> find_ieee_sources(std::string_view unit, const std::string& folder);

}  // namespace vcomp::driver
