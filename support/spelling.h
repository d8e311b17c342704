// Compares and quotes the names that users write.
#pragma once

#include <string>
#include <string_view>

namespace vcomp {

/// Of ASCII letters only.
std::string lower_case(std::string_view text);

/// Insertions, deletions, replacements and swaps of neighbours each count one.
size_t edit_distance(std::string_view a, std::string_view b);

/// A VHDL designator between quotes, unless it has its own.
std::string quote(std::string_view designator);

}  // namespace vcomp
