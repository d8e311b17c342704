#include "runtime/analysis/analyst.h"

namespace vcomp::runtime {

std::unique_ptr<Analyst> make_analyst(const ivf::Model& /*model*/, const Options& /*options*/,
                                      const Environment& /*environment*/) {
  throw UsageError("analyses of parallelism are not supported");
}

}  // namespace vcomp::runtime
