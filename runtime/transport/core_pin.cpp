#include "runtime/transport/core_pin.h"

#include <algorithm>
#include <vector>

namespace vcomp::runtime {

CorePin::CorePin(int first, uint32_t places, pid_t thread) : thread_(thread) {
  if (sched_getaffinity(thread_, sizeof allowed_, &allowed_) != 0) return;
  std::vector<int> cores;
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &allowed_)) cores.push_back(core);
  }
  cpu_set_t one{};
  CPU_SET(cores[(std::ranges::lower_bound(cores, first) - cores.begin() + places) % cores.size()], &one);
  is_pinned_ = sched_setaffinity(thread_, sizeof one, &one) == 0;
}

CorePin::~CorePin() {
  if (is_pinned_) sched_setaffinity(thread_, sizeof allowed_, &allowed_);
}

}  // namespace vcomp::runtime
