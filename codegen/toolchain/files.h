// Whole files, for the build's own use.
#pragma once

#include <string>
#include <string_view>

namespace vcomp::codegen {

// These throw ivf::Error, one line that names the path.
std::string read_bytes(const std::string& path);
void append_bytes(const std::string& path, std::string_view bytes);

}  // namespace vcomp::codegen
