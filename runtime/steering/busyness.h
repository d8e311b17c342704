// How evenly the partitions have worked, between two censuses.
#pragma once

#include <algorithm>
#include <span>

#include "runtime/parallel/account.h"

namespace vcomp::runtime {

/// In seconds.
struct Busyness {
  double most = 0;
  double mean = 0;

  static Busyness between(std::span<const Effort> before, std::span<const Effort> after) {
    Busyness found;
    for (size_t partition = 0; partition < before.size(); ++partition) {
      const double busy = after[partition].busy_seconds - before[partition].busy_seconds;
      found.most = std::max(found.most, busy);
      found.mean += busy / static_cast<double>(before.size());
    }
    return found;
  }
};

}  // namespace vcomp::runtime
