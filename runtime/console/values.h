// The values of signals as the console writes and reads them.
#pragma once

#include "runtime/console/names.h"

namespace vcomp::runtime {

/// Much as VHDL writes it. A long array is cut short.
std::string format_value(const ivf::Model& model, const ivf::Type& type, const uint8_t* bytes);

/// The bytes of a scalar, or of a vector given as 0101, "0101", x"5" or d"5". Throws CommandError.
std::string parse_value(const ivf::Model& model, const Named& target, std::string_view text);

/// Negative, zero or positive, for two values of a scalar type or a vector.
int compare_values(const ivf::Type& type, const uint8_t* a, const uint8_t* b);

}  // namespace vcomp::runtime
