// What a kernel must know when it runs only a partition of a model.
#pragma once

#include <vector>

#include <optional>

#include "runtime/kernel/anchors.h"

namespace vcomp::runtime {

struct Border {
  /// Events on these are noted, mostly as other partitions read them. Each is small.
  std::vector<ivf::NetRange> exports;
  /// Another partition answers for these, so observers and the event count leave them out.
  std::vector<ivf::NetRange> mirrors;
  /// Those of the whole model, for the processes that are here.
  std::optional<Anchors> anchors;
};

}  // namespace vcomp::runtime
