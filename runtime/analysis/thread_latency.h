// Measures how long a message takes between two threads of this machine.
#pragma once

#include <optional>

namespace vcomp::runtime {

/// In seconds, one way. It takes a few hundredths of a second. Nothing if this program has only one core.
std::optional<double> measure_thread_latency();

}  // namespace vcomp::runtime
