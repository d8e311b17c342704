// The statistics of a run in partitions, summed over its partitions and its legs.
#pragma once

#include <span>

#include "runtime/parallel/account.h"
#include "runtime/statistics.h"

namespace vcomp::runtime {

class Totals {
 public:
  /// The kernels' counts go straight to `statistics`.
  void add_leg(std::span<const Account> accounts, uint64_t censuses, Statistics& statistics);
  void add_migrations(uint64_t processes) { migrations_ += processes; }
  void write(Statistics& statistics) const;

 private:
  Account sum_;
  uint64_t censuses_ = 0;
  uint64_t legs_ = 0;
  uint64_t migrations_ = 0;
};

}  // namespace vcomp::runtime
