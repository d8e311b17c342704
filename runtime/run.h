// Simulates a model from start to end, with everything that the run options ask for.
#pragma once

#include <cstdio>
#include <span>
#include <string>

#include "ivf/model.h"
#include "runtime/options.h"

namespace vcomp::ivf {
class Accelerator;
struct CompiledModel;
}  // namespace vcomp::ivf

namespace vcomp::runtime {

struct Checkpoint;
struct Environment;

/// Runs a model in partitions; see runtime/sync/all.h.
using ParallelRun = int(ivf::Model& model, const Options& options, const Environment& environment);

/// What a run needs besides its model and its options.
struct Environment {
  const ivf::CompiledModel* compiled = nullptr;  ///< Bodies that it has no code for are interpreted.
  ivf::Accelerator* accelerator = nullptr;       ///< Attached before the first activation.
  ParallelRun* parallel = nullptr;               ///< Null in a program that links no protocol.
  Checkpoint* start = nullptr;  ///< Of --restore: `run` sets it, and the simulation consumes it.
  std::FILE* out = stdout;
  std::FILE* err = stderr;
  bool catch_interrupts = true;   ///< SIGINT and SIGTERM end the run in good order while it lasts.
  bool may_exit = false;          ///< The program has nothing to do after the run but to give its exit code.
  double load_seconds = 0;        ///< Already spent on reading the model.
  std::string program = "vcomp";  ///< Opens a message that has no place in the source.
};

/// Gives the exit code, having printed any error. The model must be valid. Bodies run on a thread of
/// their own, with a large stack.
int run(ivf::Model model, const Options& options, const Environment& environment = {});

/// The whole of a model executable's `main`.
int run_compiled(const ivf::CompiledModel& compiled, ParallelRun* parallel, int argc,
                 const char* const* argv);

/// The whole of vrun's `main`.
int run_stored(ParallelRun* parallel, int argc, const char* const* argv);

}  // namespace vcomp::runtime
