// The entry point of every model executable. It is compiled once for each choice of `vcomp --protocol`.
#include "ivf/abi.h"
#include "runtime/parallel/rank.h"
#include "runtime/sync/all.h"

extern "C" const vcomp::ivf::CompiledModel vcomp_compiled_model;

int main(int argc, char** argv) {
  using namespace vcomp::runtime;
#if defined(VCOMP_ONLY_PROTOCOL)
  ParallelRun* const parallel = [](vcomp::ivf::Model& model, const Options& options,
                                   const Environment& environment) {
    return run_in_partitions(model, options, environment, std::array{&VCOMP_ONLY_PROTOCOL});
  };
#elif defined(VCOMP_NO_PROTOCOL)
  ParallelRun* const parallel = nullptr;
#else
  ParallelRun* const parallel = run_with_any_protocol;
#endif
  return run_compiled(vcomp_compiled_model, parallel, argc, argv);
}
