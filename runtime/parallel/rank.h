// Runs a model in partitions: all of them on threads, or under mpirun this rank's share.
#pragma once

#include "runtime/sync/protocol.h"

namespace vcomp::runtime {

/// With one of these protocols; the first is the default. Gives the exit code, having printed any error.
int run_in_partitions(ivf::Model& model, const Options& options, const Environment& environment,
                      std::span<const ProtocolKind* const> protocols);

}  // namespace vcomp::runtime
