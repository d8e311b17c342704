// The values of --protocol, for a run and for vcomp.
#pragma once

#include <array>
#include <string_view>

namespace vcomp::runtime {

inline constexpr std::array kProtocolNames =
    std::to_array<std::string_view>({"auto", "sequential", "barrier", "window", "null-message",
                                     "deadlock-recovery", "interval", "time-warp", "time-buckets", "oracle"});

}  // namespace vcomp::runtime
