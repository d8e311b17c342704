// Chooses the vertices that should leave the heavier partitions.
#pragma once

#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {

/// Moves vertices from heavy partitions to light ones, border first, and goes on from those that have moved,
/// so that the cut stays small. `loads` has one for each vertex; `pinned` stays, and may be ivf::kNone. Gives
/// the heaviest partition's load as a share of what that was.
double even_out(const Graph& graph, std::span<const double> loads, uint32_t pinned, uint32_t count,
                Parts& parts);

}  // namespace vcomp::runtime
