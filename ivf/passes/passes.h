// The passes that `optimise` runs. Each takes valid code to valid code with the same behaviour.
#pragma once

#include "ivf/model.h"

namespace vcomp::ivf::passes {

/// Drops the bodies, constants and natives that nothing reaches. Those bodies need not be valid.
void drop_unreachable(Model& model);

}  // namespace vcomp::ivf::passes
