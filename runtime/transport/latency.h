// Measures how long a message takes, one way, in seconds.
#pragma once

#include "runtime/transport/transport.h"

namespace vcomp::runtime {

/// By a rally of about so many seconds with a partition that calls `echo`.
double latency_to(Endpoint& endpoint, uint32_t partner, double seconds);
/// Returns each message until the rally ends.
void echo(Endpoint& endpoint);
/// With a thread of its own as the partner.
double latency_between_threads(double seconds);

}  // namespace vcomp::runtime
