#include "runtime/run.h"

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/ending.h"
#include "runtime/launch.h"
#include "runtime/simulation.h"
#include "runtime/text.h"
#include "support/large_stack.h"

namespace vcomp::runtime {
namespace {

bool needs_partitions(const Options& options) {
  if (options.analysis.needs_one_kernel()) return false;
  return options.threads > 1 || current_launch().ranks > 1 || options.event_cost != 0 ||
         !options.write_partition.empty() || options.analysis.uses_oracle() ||
         options.partitioner != "auto" || (options.protocol != "auto" && options.protocol != "sequential");
}

/// If another build of the tools saved the run, its own code takes the place of `model`.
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
  if (stored.model != model) {
    if (environment.compiled != nullptr) {
      warn(
          "another build of this design saved the checkpoint, so its code is interpreted; vcomp --run "
          "compiles it as it goes");
    }
    model = std::move(stored.model);
    environment.compiled = nullptr;
  }
  return std::move(stored.checkpoint);
}

}  // namespace

int run(ivf::Model model, const Options& options, const Environment& given) {
  Environment environment = given;
  if (needs_partitions(options) && options.has_console())
    throw UsageError("the console needs a run with one partition");
  std::optional<Checkpoint> start;
  if (!options.restore.empty())
    environment.start = &start.emplace(open_checkpoint(model, options, environment));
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

}  // namespace vcomp::runtime
