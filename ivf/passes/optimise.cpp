#include "ivf/passes/optimise.h"

#include "ivf/passes/passes.h"

namespace vcomp::ivf {

void optimise(Model& model) { passes::drop_unreachable(model); }

}  // namespace vcomp::ivf
