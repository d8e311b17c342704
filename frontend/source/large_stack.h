// A stack deep enough for the front end's recursion over the deepest tree that the parser accepts.
#pragma once

#include <functional>

namespace vcomp {

// Runs `work` on a thread with a stack of 1 GiB, of which only the pages used take memory, and waits for it.
// What `work` throws is thrown here.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace vcomp
