// Writes an output so that no reader ever sees half of it.
#pragma once

#include <string>
#include <string_view>

namespace vcomp::ivf {

/// Replaces the file in one step. Throws Error, one line, and leaves the old file in place.
void replace_file(const std::string& path, std::string_view bytes, bool is_program = false);

}  // namespace vcomp::ivf
