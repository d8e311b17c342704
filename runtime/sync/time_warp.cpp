// Jefferson's Time Warp: partitions speculate, send their events at once, and take them back if they were
// wrong.
#include "runtime/speculation/rollback_check.h"

namespace vcomp::runtime {

const ProtocolKind time_warp_protocol{"time-warp",
                                      [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                        if (site.options.check_rollback)
                                          return std::make_unique<RollbackCheck>(site);
                                        return std::make_unique<Speculator>(site,
                                                                            Speculator::Sending::AtOnce);
                                      },
                                      true};

}  // namespace vcomp::runtime
