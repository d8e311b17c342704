#include <cmath>

#include "lib/native/native.h"

namespace vcomp::native {

double square_root(double x) { return std::sqrt(x); }

}  // namespace vcomp::native
