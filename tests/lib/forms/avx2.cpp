#include "tests/lib/forms/instantiate.h"

namespace vcomp::native::test {

std::span<const Kernels> avx2_kernels() { return kFixedKernels; }

}  // namespace vcomp::native::test
