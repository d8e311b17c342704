// Compression in the LZ4 block format, which FST files and checkpoints use. It is here so that a model links
// no library.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vcomp::runtime {

std::string compress_lz4(std::string_view bytes);
/// Nothing if the bytes are not a block.
std::optional<std::string> expand_lz4(std::string_view bytes);

}  // namespace vcomp::runtime
