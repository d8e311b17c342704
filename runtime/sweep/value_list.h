// The values that a sweep runs through, as a command line or a file lists them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vcomp::runtime {

inline constexpr size_t kMostSweepRuns = 1'000'000;

/// Reads "a,b,c", "1..100", "0..90:10" and mixtures of these, or "@FILE". Drops repeats. Throws UsageError,
/// which names `option`.
std::vector<std::string> read_value_list(const std::string& option, std::string_view text);

}  // namespace vcomp::runtime
