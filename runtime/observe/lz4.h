// Compression in the LZ4 block format, which FST files use. It is here so that a model links no library.
#pragma once

#include <string>
#include <string_view>

namespace vcomp::runtime {

std::string compress_lz4(std::string_view bytes);

}  // namespace vcomp::runtime
