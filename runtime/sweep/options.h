// The options of a sweep, and the generics that a run sets.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace vcomp::runtime {

/// `-gNAME=VALUE`
struct GenericSetting {
  std::string name;
  std::string value;
};

/// One thing that a sweep varies.
struct Axis {
  std::string name;
  std::vector<std::string> values;
  bool is_seeds = false;  ///< From --seeds: the random vectors' seed, the generic `seed`, or both.
};

struct SweepOptions {
  std::vector<GenericSetting> generics;
  std::vector<Axis> axes;  ///< Empty unless this is a sweep.
  std::string folder;      ///< Empty for the default.
  uint32_t jobs = 0;       ///< 0 to suit the machine.
  int64_t timeout = 0;     ///< Milliseconds for each run, or 0 for no limit.
  bool fresh = false;
  bool retry = false;
  std::vector<std::string> arguments;  ///< The whole command line, which a resumed sweep must repeat.
};

}  // namespace vcomp::runtime
