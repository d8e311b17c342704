// Steinman's breathing time buckets. A partition speculates up to the first event that it would send. The
// census finds the earliest of those, the event horizon, and what lies before it is sent. So no message is
// ever cancelled.
#include "runtime/speculation/speculator.h"

namespace vcomp::runtime {

const ProtocolKind time_buckets_protocol{"time-buckets",
                                         [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                           return std::make_unique<Speculator>(site,
                                                                               Speculator::Sending::WhenSafe);
                                         },
                                         true};

}  // namespace vcomp::runtime
