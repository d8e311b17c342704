// The runs of a sweep: one for each combination of values, with the last axis varying fastest.
#pragma once

#include <span>

#include "runtime/sweep/options.h"

namespace vcomp::runtime {

struct Case {
  std::vector<std::string> values;  ///< One for each axis.
  /// Such as "seed=7,mode=fast". It is a safe name for a folder, and no other values have it.
  std::string name;
};

size_t case_count(std::span<const Axis> axes);
Case case_at(std::span<const Axis> axes, size_t index);

}  // namespace vcomp::runtime
