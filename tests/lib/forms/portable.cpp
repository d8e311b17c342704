#include "tests/lib/forms/instantiate.h"

namespace vcomp::native::test {

std::span<const Kernels> portable_kernels() { return kFixedKernels; }

Kernels run_time_kernels(int64_t length) {
  Kernels kernels = instantiate<kRunTime>();
  kernels.length = length;
  return kernels;
}

}  // namespace vcomp::native::test
