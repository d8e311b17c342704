// Names things by their content.
#pragma once

#include <string>
#include <string_view>

namespace vcomp::codegen {

inline constexpr size_t kHashLength = 32;

/// 128 bits in hexadecimal. Proof against accidents, not against an adversary.
std::string hash_of(std::string_view bytes);

}  // namespace vcomp::codegen
