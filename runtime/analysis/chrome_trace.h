// Writes the partitions' logbooks in the Trace Event format, which Perfetto and chrome://tracing open.
#pragma once

#include <span>
#include <string>

#include "runtime/logbook.h"

namespace vcomp::runtime {

inline constexpr std::array<const char*, Logbook::kUses> kUseNames{"work", "waiting", "rollback", "loading"};

/// A logbook has no order within a slice, so each slice shows its uses one after the other.
std::string chrome_trace(std::span<const Logbook> logbooks, const std::string& design);

}  // namespace vcomp::runtime
