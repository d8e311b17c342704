// Watches a leg from the coordinator's thread, and says when another would do better.
#pragma once

#include <span>

#include "runtime/parallel/account.h"

namespace vcomp::runtime {

class Steward {
 public:
  struct Progress {
    double seconds;  ///< Since the run began.
    Time time;       ///< Every partition has come this far.
    std::span<const Effort> efforts;
  };
  enum class Advice : uint8_t {
    GoOn,
    Profile,  ///< Time each process from now to the end of the leg.
    Pause,
  };

  virtual ~Steward() = default;
  /// After each census, until it advises a pause.
  virtual Advice advise(const Progress& progress) = 0;
};

}  // namespace vcomp::runtime
