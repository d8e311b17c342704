// Seeded models whose code has every shape that the passes look for, and no undefined behaviour.
#pragma once

#include "ivf/model.h"

namespace vcomp::ivf::test {

Model random_model(uint32_t seed);

}  // namespace vcomp::ivf::test
