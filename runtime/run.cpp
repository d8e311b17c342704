#include "runtime/run.h"

#include <malloc.h>

#include "runtime/ending.h"
#include "runtime/launch.h"
#include "runtime/observe/digest.h"
#include "runtime/observe/waveform.h"
#include "runtime/statistics.h"
#include "runtime/text.h"
#include "runtime/vectors/stimulus.h"
#include "runtime/watchdog.h"
#include "support/large_stack.h"

namespace vcomp::runtime {
namespace {

struct Interrupted {
  int signal;
};

template <typename T>
void release(std::vector<T>& table) {
  std::vector<T>().swap(table);
}

class Simulation {
 public:
  Simulation(ivf::Model& model, const Options& options, const Environment& environment)
      : model_(model),
        options_(options),
        environment_(environment),
        terminal_(environment.out, environment.err),
        reporter_(model, options, [this](std::string_view text) { terminal_.print(text); }) {}

  int run() {
    if (!attempt([&] { load(); })) return exit_code_;
    statistics_.load_seconds = environment_.load_seconds + watch_.lap();
    attempt([&] { simulate(); });
    statistics_.simulate_seconds += watch_.lap();
    collect();
    return exit_code_;
  }

 private:
  void load() {
    if (!options_.stats.empty()) check_writable(options_.stats);
    if (!options_.vectors.empty() || options_.random_vectors >= 0) stimulus_.emplace(model_, options_);
    Kernel::Settings settings{.plain = options_.plain_kernel,
                              .delta_limit = options_.stop_delta,
                              .count_events = !options_.stats.empty()};
    if (options_.digest) settings.observers.push_back(&digest_.emplace(model_));
    machine_.emplace(model_, reporter_);
    if (environment_.compiled != nullptr) machine_->install(*environment_.compiled);
    if (!options_.wave.empty()) {
      settings.observers.push_back(&waveform_.emplace(model_, options_.wave, options_.wave_includes));
    }
    reporter_.attach(kernel_.emplace(*machine_, settings));
    release(model_.slots);
    release(model_.connections);
    release(model_.initial_values);
#ifdef __GLIBC__
    malloc_trim(0);
#endif
  }

  void simulate() {
    watchdog_.emplace(environment_.catch_interrupts, [this] { abandon(); });
    if (environment_.accelerator != nullptr) environment_.accelerator->attach(*machine_);
    attached_ = environment_.accelerator != nullptr;
    machine_->start();
    if (stimulus_) {
      stimulus_->drive(*kernel_, terminal_, [this](Time limit) { return advance(limit); });
    } else {
      advance(kEndOfTime);
    }
  }

  /// False if the stop time comes first.
  bool advance(Time limit) {
    const auto stop_time = static_cast<Time>(options_.stop_time);
    while (!kernel_->run(std::min(limit, stop_time), &watchdog_->pause())) {
      if (const int signal = watchdog_->answer()) throw Interrupted{signal};
      terminal_.flush();
      statistics_.simulate_seconds += watch_.lap();
      if (statistics_.simulate_seconds >= Terminal::kSecondsBeforeProgress) {
        terminal_.show_progress(progress_text(kernel_->moment().time, options_.stop_time));
      }
    }
    if (limit != kEndOfTime || stop_time != kEndOfTime) statistics_.end_time = std::min(limit + 1, stop_time);
    return limit < stop_time;
  }

  /// Each output is finished even if another has failed.
  void collect() {
    statistics_.end_time = std::max(statistics_.end_time, kernel_->moment().time);
    if (attached_) attempt([&] { environment_.accelerator->detach(); });
    attempt([&] { machine_->flush_files(); });
    if (waveform_) attempt([&] { waveform_->close(statistics_.end_time); });
    attempt([&] {
      if (digest_) terminal_.print("digest " + digest_->text() + "\n");
      terminal_.flush();
    });
    watchdog_.reset();
    if (options_.stats.empty()) return;
    statistics_.counts = kernel_->counts();
    statistics_.processes = model_.processes.size();
    statistics_.nets = model_.nets.size();
    statistics_.collect_seconds = watch_.lap();
    attempt([&] { write_statistics(statistics_, options_.stats); });
  }

  /// On the watchdog's thread, while a process still runs.
  void abandon() {
    try {
      if (waveform_) waveform_->close(0);
    } catch (const std::exception& error) {
      std::fprintf(environment_.err, "%s: error: %s\n", environment_.program.c_str(), error.what());
    }
    std::fflush(environment_.out);
    const uint32_t process = kernel_->running_process();
    const std::string culprit =
        process == ivf::kNone ? "" : " in " + process_path(model_, process) + ", which does not wait";
    std::fprintf(environment_.err, "%s: interrupted at %s%s\n", environment_.program.c_str(),
                 format_time(kernel_->moment().time).c_str(), culprit.c_str());
  }

  bool attempt(const std::function<void()>& step) {
    try {
      step();
      return true;
    } catch (const Interrupted& interrupt) {
      end(interrupted(interrupt.signal, kernel_->moment().time, environment_.program));
    } catch (...) {
      end(current_ending(reporter_, environment_.program));
    }
    return false;
  }

  void end(const Ending& ending) {
    if (!ending.message.empty()) terminal_.print_error(ending.message);
    if (exit_code_ == 0) exit_code_ = ending.exit_code;
  }

  ivf::Model& model_;
  const Options& options_;
  const Environment& environment_;
  Stopwatch watch_;
  Statistics statistics_;
  Terminal terminal_;
  Reporter reporter_;
  std::optional<Stimulus> stimulus_;
  std::optional<Digest> digest_;
  std::optional<Waveform> waveform_;
  std::optional<ivf::Machine> machine_;
  std::optional<Kernel> kernel_;
  std::optional<Watchdog> watchdog_;
  bool attached_ = false;
  int exit_code_ = 0;
};

bool needs_partitions(const Options& options) {
  return options.threads > 1 || current_launch().ranks > 1 || options.event_cost != 0 ||
         !options.write_partition.empty() || options.partitioner != "auto" ||
         (options.protocol != "auto" && options.protocol != "sequential");
}

}  // namespace

int run(ivf::Model model, const Options& options, const Environment& environment) {
  int exit_code = Ending::kFailedRun;
  if (!needs_partitions(options)) {
    run_on_large_stack([&] { exit_code = Simulation(model, options, environment).run(); });
  } else if (environment.parallel != nullptr) {
    run_on_large_stack([&] { exit_code = environment.parallel(model, options, environment); });
  } else {
    throw UsageError("this model was compiled with --protocol=sequential, and cannot run in partitions");
  }
  return exit_code;
}

}  // namespace vcomp::runtime
