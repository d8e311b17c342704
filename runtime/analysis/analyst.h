// Watches a run for the sake of the analyses, and writes what they find.
#pragma once

#include <memory>

#include "runtime/run.h"
#include "runtime/statistics.h"
#include "runtime/terminal.h"

namespace vcomp::runtime {

/// While there is one, the model keeps all its tables. Its methods may throw UsageError or ivf::Error.
class Analyst {
 public:
  virtual ~Analyst() = default;

  // These three only in a run that has one kernel from start to end.
  virtual void configure(Kernel::Settings& settings) = 0;
  /// Before the first cycle.
  virtual void attach(Kernel& kernel) = 0;
  /// Before the kernel is destroyed.
  virtual void detach() = 0;

  /// At the end of any run. It may add to `Statistics::further`.
  virtual void conclude(Statistics& statistics, Terminal& terminal) = 0;
};

std::unique_ptr<Analyst> make_analyst(const ivf::Model& model, const Options& options,
                                      const Environment& environment);

}  // namespace vcomp::runtime
