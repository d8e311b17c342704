// The options of a sweep, and the generics that a run sets.
#pragma once

namespace vcomp::runtime {

struct SweepOptions {};

}  // namespace vcomp::runtime
