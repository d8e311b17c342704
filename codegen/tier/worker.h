// A background thread of a tiered run.
#pragma once

#include <functional>
#include <thread>

namespace vcomp::codegen {

/// The thread takes no signals, and an exception only ends it. It is not joinable if none could be started.
/// Either way bodies just stay interpreted, which gives the same results.
std::jthread start_worker(std::function<void()> work);

}  // namespace vcomp::codegen
