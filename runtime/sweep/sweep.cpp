#include "runtime/sweep/sweep.h"

#include <sched.h>

#include <cstring>
#include <deque>
#include <utility>

#include "ivf/error.h"
#include "ivf/file_io.h"
#include "runtime/generics/generics.h"
#include "runtime/launch.h"
#include "runtime/option_table.h"
#include "runtime/sweep/cases.h"
#include "runtime/sweep/children.h"
#include "runtime/sweep/reports.h"
#include "runtime/sweep/run_folder.h"
#include "runtime/sweep/store.h"
#include "runtime/terminal.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr int kSignalExitBase = 128;
constexpr const char* kCsvName = "results.csv";
constexpr const char* kJunitName = "results.xml";

bool sets_vector_seed(const Axis& axis, const Options& options) {
  return axis.is_seeds && options.random_vectors >= 0;
}

bool sets_generic(const Axis& axis, const ivf::Model& model, const Options& options) {
  if (!sets_vector_seed(axis, options)) return true;
  const ivf::Generic* generic = find_generic(model, axis.name);
  return generic != nullptr && generic->cell.handle != 0;
}

uint64_t vector_seed(const std::string& value) {
  return Setting{"--seeds", unquoted(value)}.number(0, UINT64_MAX);
}

void check_axes(const ivf::Model& model, const Options& options, const Environment& environment) {
  for (const Axis& axis : options.sweep.axes) {
    if (sets_vector_seed(axis, options)) std::ranges::for_each(axis.values, vector_seed);
    if (!sets_generic(axis, model, options)) continue;
    if (axis.is_seeds && find_generic(model, axis.name) == nullptr)
      throw UsageError("--seeds needs --random-vectors or a generic named seed; name another with --sweep");
    check_generic(model, axis.name, axis.values, environment);
  }
}

size_t job_count(const Options& options) {
  if (options.sweep.jobs != 0) return options.sweep.jobs;
  cpu_set_t cores;
  if (current_launch().ranks > 1 || sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return std::max<size_t>(1, CPU_COUNT(&cores) / (options.picks_threads ? 1 : options.threads));
}

class Sweeper {
 public:
  Sweeper(ivf::Model& model, const Options& options, const Environment& environment, SingleRun* run)
      : model_(model),
        options_(options),
        environment_(environment),
        run_(run),
        axes_(options.sweep.axes),
        folder_name_(options.sweep.folder.empty() ? "sweep" : options.sweep.folder),
        store_(folder_name_, identify_sweep(model, options), options.sweep.fresh, launch_),
        results_(case_count(axes_)),
        terminal_(environment.out, environment.err),
        children_(std::chrono::milliseconds(options.sweep.timeout)) {}

  int run() {
    // Should this sweep be killed, no earlier results stand for it.
    if (is_first_rank_) {
      for (const char* name : {kCsvName, kJunitName}) std::filesystem::remove(store_.folder() / name);
    }
    constexpr std::chrono::milliseconds kPollOfOtherRanks{20};
    const size_t jobs = job_count(options_);
    while (true) {
      if (children_.interrupt() == 0) start_runs(jobs);
      if (children_.count() == 0 && (elsewhere_.empty() || children_.interrupt() != 0)) break;
      for (const Children::Ended& ended :
           children_.wait(elsewhere_.empty() ? std::chrono::hours(1) : kPollOfOtherRanks))
        record(ended);
      if (is_first_rank_)
        terminal_.show_progress("sweep: " + std::to_string(finished_) + " of " +
                                std::to_string(results_.size()) + " runs");
    }
    if (is_first_rank_) report();
    if (children_.interrupt() != 0) return kSignalExitBase + children_.interrupt();
    const auto has_passed = [](const RunResult& result) {
      return result.status == RunResult::Status::Passed;
    };
    return !is_first_rank_ || std::ranges::all_of(results_, has_passed) ? 0 : 1;
  }

 private:
  void start_runs(size_t jobs) {
    while (children_.count() < jobs && next_ < results_.size()) take_up(next_++);
    for (size_t left = elsewhere_.size(); left > 0 && children_.count() < jobs; --left) {
      const size_t index = elsewhere_.front();
      elsewhere_.pop_front();
      take_up(index);
    }
  }

  /// Starts a run, unless it has a result or another process has it.
  void take_up(size_t index) {
    const Case which = case_at(axes_, index);
    std::optional<LockedFile> claim = store_.claim(which.name);
    if (!claim) {
      if (is_first_rank_) elsewhere_.push_back(index);
      return;
    }
    if (std::optional<RunResult> result = decode_result(claim->read()); result && still_holds(*result)) {
      kept_ += result->launch != launch_ ? 1 : 0;
      return keep(index, std::move(*result));
    }
    claim->write("");
    const std::filesystem::path folder = store_.clear_folder(which.name);
    claims_.emplace(index, std::move(*claim));
    children_.start(index, [&] { return run_case(which, folder); });
  }

  [[nodiscard]] bool still_holds(const RunResult& result) const {
    if (result.generation != store_.generation()) return false;
    if (result.launch == launch_) return true;
    if (options_.sweep.retry && result.status != RunResult::Status::Passed) return false;
    const int64_t timeout = options_.sweep.timeout;
    const bool ends_otherwise =
        result.status == RunResult::Status::TimedOut
            ? timeout != result.timeout
            : timeout != 0 && timeout != result.timeout && result.microseconds / 1000 > timeout;
    return !ends_otherwise && std::ranges::all_of(result.inputs, [](const InputStamp& input) {
      return stamp_of_file(input.path) == input.stamp;
    });
  }

  /// In the forked process.
  int run_case(const Case& which, const std::filesystem::path& folder) noexcept {
    try {
      Options options = options_;
      options.sweep.axes.clear();
      // Whole runs side by side use the cores better than partitions do.
      if (std::exchange(options.picks_threads, false)) options.threads = 1;
      for (size_t i = 0; i < axes_.size(); ++i) {
        if (sets_vector_seed(axes_[i], options)) options.seed = vector_seed(which.values[i]);
        if (sets_generic(axes_[i], model_, options))
          options.sweep.generics.push_back({axes_[i].name, which.values[i]});
      }
      Environment environment = environment_;
      environment.out = stdout;
      environment.err = stderr;
      environment.catch_interrupts = true;
      enter_run_folder(folder, options, environment.start);
      return run_(model_, options, environment);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s: error: %s\n", environment_.program.c_str(), error.what());
      return 1;
    }
  }

  void record(const Children::Ended& ended) {
    using Status = RunResult::Status;
    RunResult result{
        .status = ended.exit_code == 0 ? Status::Passed : Status::Failed,
        .exit_code = ended.signal != 0 ? kSignalExitBase + ended.signal : ended.exit_code,
        .microseconds = std::chrono::duration_cast<std::chrono::microseconds>(ended.time).count(),
        .generation = store_.generation(),
        .launch = launch_,
        .timeout = options_.sweep.timeout};
    if (ended.timed_out) {
      result.status = Status::TimedOut;
      result.message = "it took longer than --timeout";
    } else if (ended.signal != 0) {
      result.status = Status::Crashed;
      result.message = "signal " + std::to_string(ended.signal) + ": " + strsignal(ended.signal);
    }
    const std::filesystem::path folder = store_.folder() / case_at(axes_, ended.tag).name;
    read_log(folder / kRunLog, result);
    result.inputs = take_inputs(folder);
    claims_.extract(ended.tag).mapped().write(encode_result(result));
    keep(ended.tag, std::move(result));
  }

  void keep(size_t index, RunResult result) {
    result.inputs = {};
    results_[index] = std::move(result);
    ++finished_;
  }

  void report() {
    const SweepResults results{scope_path(model_, 0), axes_, results_};
    ivf::replace_file(store_.folder() / kCsvName, results_csv(results));
    ivf::replace_file(store_.folder() / kJunitName, results_junit(results));
    terminal_.print(results_table(results) + results_summary(results) +
                    (kept_ != 0 ? " (" + std::to_string(kept_) + " from before)" : "") + "; see " +
                    (std::filesystem::path(folder_name_) / kCsvName).string() + "\n");
    terminal_.flush();
    if (children_.interrupt() != 0)
      terminal_.print_error(environment_.program + ": interrupted; the same command resumes the sweep\n");
  }

  ivf::Model& model_;
  const Options& options_;
  const Environment& environment_;
  SingleRun* run_;
  std::span<const Axis> axes_;
  std::string folder_name_;
  bool is_first_rank_ = current_launch().rank == 0;  ///< It waits for the others' runs, and reports all.
  uint64_t launch_ = launch_number();
  SweepStore store_;
  std::vector<RunResult> results_;
  Terminal terminal_;
  std::map<size_t, LockedFile> claims_;
  Children children_;
  std::deque<size_t> elsewhere_;  ///< The runs that other processes had.
  size_t next_ = 0;
  size_t finished_ = 0;
  size_t kept_ = 0;
};

}  // namespace

int run_sweep(ivf::Model& model, const Options& options, const Environment& environment, SingleRun* run) {
  check_axes(model, options, environment);
  if (environment.start != nullptr) check_open_files(*environment.start);
  return Sweeper(model, options, environment, run).run();
}

}  // namespace vcomp::runtime
