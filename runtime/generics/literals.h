// Reads the value that a command line gives a generic, in the forms that vcomp's own -g takes.
#pragma once

#include <string>
#include <string_view>

#include "ivf/model.h"

namespace vcomp::runtime {

/// The bytes of the value; of a string, its characters. The generic has a cell. Throws UsageError.
std::string read_generic_value(const ivf::Model& model, const ivf::Generic& generic, std::string_view text);

}  // namespace vcomp::runtime
