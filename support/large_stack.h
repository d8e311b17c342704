// A stack deep enough for the deepest tree that the parser accepts, and for a model's deepest recursion.
#pragma once

#include <functional>

namespace vcomp {

// Runs `work` on a thread with a stack of 1 GiB, of which only the pages used take memory, and waits for it.
// What `work` throws is thrown here.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace vcomp
