// The dependency file that -MF writes.
#pragma once

#include <string>
#include <vector>

namespace vcomp::driver {

// A rule for make, and an empty rule for each prerequisite so that deleting one does not stop the build.
// Throws UsageError for a name that make cannot spell.
std::string dependency_rules(const std::string& target, const std::vector<std::string>& prerequisites);

}  // namespace vcomp::driver
