#include "runtime/simulation.h"

#include <malloc.h>

#include "ivf/binary.h"
#include "ivf/foreign.h"
#include "runtime/analysis/analyst.h"
#include "runtime/console/console.h"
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
  Simulation(ivf::Model& model, const Options& options, const Environment& environment,
             std::optional<Checkpoint> start)
      : model_(model),
        options_(options),
        environment_(environment),
        start_(std::move(start)),
        terminal_(environment.out, environment.err),
        reporter_(model, options, [this](std::string_view text) {
          if (!is_muted_) terminal_.print(text);
        }) {}

  int run() {
    if (!attempt([&] { load(); })) return exit_code_;
    statistics_.load_seconds = environment_.load_seconds + watch_.lap();
    const bool ran_out = attempt([&] { simulate(); }) && !options_.has_console();
    wave_end_ = std::max(statistics_.end_time, ran_out ? kernel_->last_timeout() : kernel_->moment().time);
    if (save_at_ != kNever) {
      end({Ending::kFailedRun,
           environment_.program + ": error: the run ended before --save-at, so nothing was saved then\n"});
    }
    statistics_.simulate_seconds += watch_.lap();
    collect();
    return exit_code_;
  }

 private:
  void load() {
    if (!options_.stats.empty()) check_writable(options_.stats);
    if (!options_.vectors.empty() || options_.random_vectors >= 0) stimulus_.emplace(model_, options_);
    if (!options_.save.empty() && !ivf::foreign_targets(model_).empty()) {
      throw UsageError("--save cannot hold the state of the foreign subprograms that this design calls");
    }
    if (!options_.save.empty()) check_writable(options_.save);
    Kernel::Settings settings{.plain = options_.plain_kernel || options_.has_console(),
                              .delta_limit = options_.stop_delta,
                              .count_events = !options_.stats.empty()};
    if (options_.digest) settings.observers.push_back(&digest_.emplace(model_));
    machine_.emplace(model_, reporter_);
    if (environment_.compiled != nullptr) machine_->install(*environment_.compiled);
    if (!options_.wave.empty()) {
      settings.observers.push_back(&waveform_.emplace(model_, options_));
    }
    if (waveform_ && start_) waveform_->start_at(start_->image.time);
    if (options_.has_console()) settings.observers.push_back(&event_log_);
    if (options_.analysis.needs_analyst()) analyst_ = make_analyst(model_, options_, environment_);
    if (analyst_) analyst_->configure(settings);
    reporter_.attach(kernel_.emplace(*machine_, settings));
    if (analyst_) analyst_->attach(*kernel_);
    if (!options_.save.empty() || start_ || options_.has_console()) {
      keeper_.emplace(start_ ? start_->model : ivf::to_binary(model_), *machine_, *kernel_,
                      digest_ ? &*digest_ : nullptr);
    }
    if (options_.has_console() || analyst_) return;
    release(model_.slots);
    release(model_.connections);
    release(model_.initial_values);
#ifdef __GLIBC__
    malloc_trim(0);
#endif
  }

  void simulate() {
    if (environment_.accelerator != nullptr) environment_.accelerator->attach(*machine_);
    attached_ = environment_.accelerator != nullptr;
    if (options_.has_console()) return converse();
    watchdog_.emplace(environment_.catch_interrupts, [this] { abandon(); });
    const Time first = start_ ? start_->image.time + 1 : 0;
    if (start_) {
      keeper_->restore(*std::exchange(start_, std::nullopt));
      Kernel::Imager(*kernel_).start_observers();
    } else {
      machine_->start();
    }
    if (stimulus_) {
      stimulus_->drive(
          *kernel_, terminal_, [this](Time limit) { return advance(limit); }, first);
    } else {
      advance(kEndOfTime);
    }
  }

  void converse() {
    const auto leave_waveform = [this](Time end) {
      if (!waveform_ || std::exchange(has_left_waveform_, true)) return;
      waveform_->ignore_changes();
      waveform_->close(end);
      terminal_.print("the waveform ends at " + format_time(end) + ", since its time cannot go back\n");
    };
    Console console({options_, environment_.program, *machine_, *kernel_, *keeper_,
                     digest_ ? &*digest_ : nullptr, event_log_, terminal_, reporter_, is_muted_,
                     leave_waveform, [this] { abandon(); }});
    exit_code_ = console.run(start_ ? &*start_ : nullptr);
    statistics_.end_time = console.now();
  }

  /// Runs every time step up to `limit`, and attends to the user now and then.
  void run_through(Time limit) {
    while (!kernel_->run(limit, &watchdog_->pause())) {
      if (const int signal = watchdog_->answer()) throw Interrupted{signal};
      terminal_.flush();
      statistics_.simulate_seconds += watch_.lap();
      if (statistics_.simulate_seconds >= Terminal::kSecondsBeforeProgress) {
        terminal_.show_progress(progress_text(kernel_->moment().time, options_.stop_time));
      }
      if (options_.save_every == 0 ||
          statistics_.simulate_seconds < last_saved_ + static_cast<double>(options_.save_every))
        continue;
      kernel_->run(kernel_->moment().time);
      save(kernel_->moment().time);
    }
  }

  void save(Time time) {
    // What was printed before the checkpoint must not be lost in a crash after it.
    terminal_.flush();
    keeper_->save(time, options_.save);
    last_saved_ = statistics_.simulate_seconds += watch_.lap();
  }

  /// False if the stop time comes first.
  bool advance(Time limit) {
    const auto stop_time = static_cast<Time>(options_.stop_time);
    if (save_at_ <= limit) {
      run_through(save_at_);
      save(std::exchange(save_at_, kNever));
    }
    run_through(std::min(limit, stop_time));
    if (limit != kEndOfTime || stop_time != kEndOfTime) statistics_.end_time = std::min(limit + 1, stop_time);
    return limit < stop_time;
  }

  /// Each output is finished even if another has failed.
  void collect() {
    statistics_.end_time = std::max(statistics_.end_time, kernel_->moment().time);
    if (attached_) attempt([&] { environment_.accelerator->detach(); });
    attempt([&] { machine_->flush_files(); });
    if (waveform_ && !has_left_waveform_) attempt([&] { waveform_->close(wave_end_); });
    attempt([&] {
      if (digest_) terminal_.print("digest " + digest_->text() + "\n");
      terminal_.flush();
    });
    watchdog_.reset();
    statistics_.counts = kernel_->counts();
    statistics_.processes = model_.processes.size();
    statistics_.nets = model_.nets.size();
    statistics_.collect_seconds = watch_.lap();
    if (analyst_)
      attempt([&] {
        analyst_->detach();
        analyst_->conclude(statistics_, terminal_);
        terminal_.flush();
      });
    if (!options_.stats.empty()) attempt([&] { write_statistics(statistics_, options_.stats); });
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
  std::optional<Checkpoint> start_;
  Stopwatch watch_;
  Statistics statistics_;
  Terminal terminal_;
  Reporter reporter_;
  std::optional<Stimulus> stimulus_;
  std::optional<Digest> digest_;
  std::optional<Waveform> waveform_;
  std::optional<ivf::Machine> machine_;
  std::optional<Kernel> kernel_;
  std::unique_ptr<Analyst> analyst_;
  std::optional<Watchdog> watchdog_;
  std::optional<Keeper> keeper_;
  Time save_at_ = options_.save_at < 0 ? kNever : static_cast<Time>(options_.save_at);
  double last_saved_ = 0;
  EventLog event_log_;
  bool is_muted_ = false;
  bool has_left_waveform_ = false;
  Time wave_end_ = 0;  ///< Unless a signal changes later.
  bool attached_ = false;
  int exit_code_ = 0;
};

}  // namespace

int run_in_one_kernel(ivf::Model& model, const Options& options, const Environment& environment) {
  std::optional<Checkpoint> start;
  if (environment.start != nullptr) start = std::move(*environment.start);
  return Simulation(model, options, environment, std::move(start)).run();
}

}  // namespace vcomp::runtime
