// Every native kernel of the std and ieee packages. Generated code includes this header.
#pragma once

#include <stdint.h>

namespace vcomp::native {

double square_root(double x);

}  // namespace vcomp::native
