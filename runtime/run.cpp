#include "runtime/run.h"

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/ending.h"
#include "runtime/generics/generics.h"
#include "runtime/launch.h"
#include "runtime/simulation.h"
#include "runtime/sweep/sweep.h"
#include "runtime/text.h"
#include "support/large_stack.h"

namespace vcomp::runtime {
namespace {

bool needs_partitions(const Options& options) {
  if (options.analysis.needs_one_kernel()) return false;
  return options.threads > 1 || current_launch().ranks > 1 || options.check_rollback ||
         !options.write_partition.empty() || options.analysis.uses_oracle() ||
         options.partitioner != "auto" || (options.protocol != "auto" && options.protocol != "sequential");
}

/// The saved model takes the place of `model`: it has the generics of that run, and perhaps other code.
Checkpoint open_checkpoint(ivf::Model& model, const Options& options, Environment& environment) {
  StoredRun stored = read_checkpoint(options.restore, model);
  const auto time = static_cast<int64_t>(stored.checkpoint.image.time);
  if (options.stop_time < time || (options.save_at >= 0 && options.save_at < time)) {
    throw UsageError(std::string(options.stop_time < time ? "--stop-time" : "--save-at") +
                     " comes before the checkpoint's time, " + format_time(time));
  }
  const auto warn = [&](const char* text) {
    if (current_launch().rank == 0)
      std::fprintf(environment.err, "%s: warning: %s\n", environment.program.c_str(), text);
  };
  if (options.digest && !stored.checkpoint.digest)
    warn("the run that was saved had no --digest, so this one covers only what follows");
  if (environment.compiled != nullptr && !has_same_code(model, stored.model)) {
    warn(
        "another build of this design saved the checkpoint, so its code is interpreted; vcomp --run "
        "compiles it as it goes");
    environment.compiled = nullptr;
  }
  model = std::move(stored.model);
  return std::move(stored.checkpoint);
}

/// False if that fails in the design's own code.
bool apply_generics(ivf::Model& model, const Options& options, const Environment& environment) {
  try {
    run_on_large_stack([&] { set_generics(model, options.sweep.generics, environment); });
    return true;
  } catch (const ivf::RunError& error) {
    let_first_rank_speak();
    std::fprintf(environment.err, "%s: error: %s\n%s", ivf::format_place(model, error.trace.front()).c_str(),
                 error.what(), ivf::format_calls(model, error.trace).c_str());
    return false;
  }
}

/// --seeds sets the generic, so it is easy to expect the same of --seed.
void warn_of_idle_seed(const ivf::Model& model, const Options& options, const Environment& environment) {
  if (options.seed == Options().seed || options.random_vectors >= 0 || current_launch().rank != 0 ||
      find_generic(model, "seed") == nullptr) {
    return;
  }
  std::fprintf(environment.err, "%s: warning: --seed does not set the generic seed; -gseed=%s does\n",
               environment.program.c_str(), std::to_string(options.seed).c_str());
}

int run_once(ivf::Model& model, const Options& options, const Environment& environment) {
  if (needs_partitions(options) && options.has_console())
    throw UsageError("the console needs a run with one partition");
  if (!options.sweep.generics.empty() && !apply_generics(model, options, environment))
    return Ending::kFailedRun;
  int exit_code = Ending::kFailedRun;
  if (!needs_partitions(options)) {
    if (current_launch().rank != 0) return 0;
    run_on_large_stack([&] { exit_code = run_in_one_kernel(model, options, environment); });
  } else if (environment.parallel != nullptr) {
    run_on_large_stack([&] { exit_code = environment.parallel(model, options, environment); });
  } else {
    throw UsageError("this model was compiled with --protocol=sequential, and cannot run in partitions");
  }
  return exit_code;
}

}  // namespace

int run(ivf::Model model, const Options& options, const Environment& given) {
  Environment environment = given;
  std::optional<Checkpoint> start;
  if (!options.restore.empty())
    environment.start = &start.emplace(open_checkpoint(model, options, environment));
  for (const auto& [name, value] : options.sweep.generics)
    check_generic(model, name, {&value, 1}, environment);
  warn_of_idle_seed(model, options, environment);
  return options.sweep.axes.empty() ? run_once(model, options, environment)
                                    : run_sweep(model, options, environment, run_once);
}

}  // namespace vcomp::runtime
