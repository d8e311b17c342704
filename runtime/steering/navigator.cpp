#include "runtime/steering/navigator.h"

#include <future>

#include "ivf/foreign.h"
#include "runtime/launch.h"
#include "runtime/simulation.h"
#include "runtime/steering/examiner.h"
#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

using namespace std::chrono_literals;

/// The kernel's pace is measured over one to two spans, which grow with the run's age.
constexpr double kShortestSpan = 0.0005;
constexpr double kLongestSpan = 0.03;
/// A younger run is not worth even a measurement of the latency.
constexpr double kYoungest = 0.008;
/// Until the compiler has had this long, the interpreter's speed says little.
constexpr double kTieringSeconds = 2;

class Navigator {
 public:
  Navigator(Crew& crew, Proceedings& proceedings, std::optional<Placement> named)
      : crew_(crew),
        proceedings_(proceedings),
        candidates_(crew, proceedings, std::move(named)),
        budget_(proceedings) {}

  bool run() {
    Simulation simulation(proceedings_, true);
    if (!simulation.load()) return false;
    loaded_at_ = proceedings_.seconds();
    std::atomic<bool> is_solo{true};
    Watchdog watchdog(
        proceedings_.environment.catch_interrupts,
        [&] {
          if (is_solo) simulation.abandon();
        },
        1ms);
    watchdog_ = &watchdog;
    std::optional<Handover> state = proceedings_.restore();
    do {
      const double began = proceedings_.seconds();
      older_ = newer_ = std::nullopt;
      is_solo = true;
      state = simulation.run(std::move(state), watchdog, [&](Time now, const Kernel::Counts& counts) {
        return look_out({proceedings_.seconds(), now, counts.activations, counts.cycles});
      });
      is_solo = false;
      crew_.note_solo(began);
      if (state) state = run_leg(std::move(*state));
    } while (state);
    is_cancelled_ = true;
    if (preparation_.valid() && !is_prepared_) exit_if_allowed();
    if (preparation_.valid()) preparation_.wait();
    explain(has_failed_ ? "more could not be loaded" : candidates_.objection());
    return true;
  }

 private:
  /// A preparation can take much longer than a short run, which should not wait for it.
  void exit_if_allowed() {
    if (!proceedings_.environment.may_exit || current_launch().ranks > 1 || proceedings_.analyst ||
        !ivf::foreign_targets(proceedings_.model).empty())
      return;
    explain(last_objection_);
    crew_.sum_up();
    const int exit_code = proceedings_.close();
    std::fflush(nullptr);
    std::_Exit(exit_code);
  }

  /// In the kernel, at each of the watchdog's pauses. True to hand over.
  bool look_out(const Reading& reading) {
    watchdog_->set_period(std::clamp(Watchdog::Period(static_cast<int64_t>(reading.seconds * 1e6 / 16)),
                                     Watchdog::Period(1ms), Watchdog::Period(50ms)));
    newest_time_ = reading.time;
    if (!newer_ || reading.seconds - newer_->seconds > std::min(reading.seconds / 4, kLongestSpan))
      older_ = std::exchange(newer_, reading);
    const std::optional<Pace> pace = Pace::between(older_.value_or(*newer_), reading, kShortestSpan);
    if (preparation_.valid()) {
      if (pace && !calm_from_) note_pace(*pace, reading.seconds);
      return is_prepared_ && take_preparation(reading);
    }
    if (!pace || has_failed_) return false;
    solo_ = *pace;
    paced_at_ = reading.seconds;
    budget_.project(reading, *pace);
    if (proceedings_.environment.accelerator != nullptr && reading.seconds < kTieringSeconds) return false;
    if (candidates_.best() == nullptr && !may_try(reading.seconds)) return false;
    review_candidates(reading.seconds);
    const bool tries =
        candidates_.has_untried() && (std::exchange(owes_trial_, false) || may_try(reading.seconds));
    if (!tries && candidates_.best() == nullptr) return false;
    last_objection_ = candidates_.objection();
    is_prepared_ = false;
    prepared_from_ = reading.seconds;
    preparation_ = std::async(std::launch::async, [this, tries, pause_at = proceedings_.time_to_pause()] {
      Candidate* const candidate = prepare(tries, pause_at);
      is_prepared_ = true;
      watchdog_->poke();
      return candidate;
    });
    return false;
  }

  /// The first trial of a promising design is made at once, since it is more likely to gain than to lose.
  [[nodiscard]] bool may_try(double seconds) const {
    // The cycles of a reset are unusually heavy.
    constexpr double kAgeAfterLoading = 1.4;
    if (seconds + proceedings_.environment.load_seconds < kYoungest ||
        seconds < kAgeAfterLoading * loaded_at_)
      return false;
    return budget_.can_afford_trial() || (!prepared_from_ && budget_.has_time() &&
                                          Candidates::is_promising(1 / solo_.cycles, latency_.value_or(0)));
  }

  /// What was measured holds until the design behaves otherwise, or the run is several times as old.
  void review_candidates(double seconds) {
    candidates_.reconsider(seconds);
    if (listed_at_ && !solo_.is_unlike(*listed_at_) &&
        (seconds < kAgeing * tried_at_ || candidates_.has_untried() || candidates_.best() != nullptr))
      return;
    const bool has_partner = usable_cores() > 1 || crew_.most_partitions() > proceedings_.options.threads;
    latency_ = has_partner ? std::min(latency_.value_or(1), crew_.measure_latency()) : 1;
    budget_.charge(proceedings_.seconds() - seconds);
    listed_at_ = solo_;
    tried_at_ = seconds;
    candidates_.draw_up(1 / solo_.cycles, *latency_);
  }

  /// On a thread of its own. Null if there is nothing to run.
  Candidate* prepare(bool tries, Time pause_at) {
    try {
      Candidate* candidate = tries ? candidates_.next_untried(is_cancelled_) : nullptr;
      if (candidate == nullptr) candidate = candidates_.best();
      if (candidate == nullptr || is_cancelled_) return nullptr;
      pause_at_ = pause_at;
      if (crew_.prepare({crew_.protocol_index(candidate->protocol), candidate->partitions, pause_at, true},
                        *candidate->placement, true))
        return candidate;
    } catch (const std::exception&) {
      // The kernel that is running needs nothing of what has failed.
    }
    has_failed_ = true;
    crew_.cancel();
    return nullptr;
  }

  /// Whatever else the machine does can only slow the kernel, so its best pace of late counts.
  void note_pace(const Pace& pace, double seconds) {
    if (pace.activations <= solo_.activations && !pace.is_unlike(solo_) && seconds < 2 * paced_at_) return;
    solo_ = pace;
    paced_at_ = seconds;
  }

  /// The preparation has slowed the kernel, so its pace is measured once more before it hands over.
  bool take_preparation(const Reading& reading) {
    if (!calm_from_) calm_from_ = reading;
    watchdog_->set_period(1ms);
    const double span = std::clamp(reading.seconds / 256, 2 * kShortestSpan, kLongestSpan / 2);
    if (!is_telling(*calm_from_, reading, span)) return false;
    if (const std::optional<Pace> pace = Pace::between(*calm_from_, reading, 0))
      note_pace(*pace, reading.seconds);
    running_ = preparation_.get();
    budget_.note_preparation(reading.seconds - *prepared_from_, running_ != nullptr);
    calm_from_.reset();
    if (running_ == nullptr) return false;

    handed_at_ = reading.seconds;
    // The kernel may have passed --save-at meanwhile, or may reach it in this time step.
    if (pause_at_ == kNever || pause_at_ > newest_time_) return true;
    crew_.cancel();
    return false;
  }

  std::optional<Handover> run_leg(Handover start) {
    start.pace = solo_.time;
    watchdog_->set_period(Watchdog::kUsualPeriod);
    const Time first = start.image.time;
    Examiner examiner(candidates_, budget_, *running_, solo_, handed_at_);
    LegOutcome outcome = crew_.run(std::move(start), *watchdog_, &examiner);

    watchdog_->set_period(1ms);
    const double seconds = proceedings_.seconds() - handed_at_;
    tried_at_ = proceedings_.seconds();
    owes_trial_ = examiner.wants_trial();
    if (examiner.wants_new_list()) listed_at_.reset();
    if (examiner.has_passed()) {
      budget_.charge(2 * budget_.handover());
    } else if (outcome.handover) {
      // It is held against what would have run in its place.
      const Candidate* const best = candidates_.best();
      const double pace = solo_.time * (best != nullptr ? *best->speed_up : 1);
      const double gained = static_cast<double>(outcome.handover->image.time - first) / pace;
      budget_.charge(std::max(seconds - gained, 0.0) + budget_.handover());
    }
    if (examiner.has_passed() || !outcome.handover) keep_for_explanation(seconds, examiner.has_passed());
    if (!outcome.profile.empty()) candidates_.add_measured(*running_, std::move(outcome.profile));
    return std::move(outcome.handover);
  }

  void keep_for_explanation(double seconds, bool has_passed) {
    parallel_seconds_ += seconds;
    if (seconds < longest_seconds_) return;
    longest_seconds_ = seconds;
    choice_ = std::to_string(running_->partitions) + " partitions with " + std::string(running_->protocol) +
              " and " + running_->placement->partitioner;
    if (running_->is_evened) choice_ += ", evened out by measured load";
    choice_ += has_passed ? ", which ran at " + two_decimals(*running_->speed_up) + " times the speed of one"
                          : ", on trial when the run ended";
  }

  void explain(const std::string& objection) {
    const double share = parallel_seconds_ / proceedings_.seconds();
    std::string line = "1 partition, since " + objection;
    if (!choice_.empty())
      line = choice_ + " (" + std::to_string(static_cast<int>(100 * share)) + "% of the run)";
    proceedings_.attempt([&] { proceedings_.terminal.flush(); });
    proceedings_.terminal.print_error(proceedings_.environment.program + ": auto chose " + line + "\n");
  }

  Crew& crew_;
  Proceedings& proceedings_;
  Watchdog* watchdog_ = nullptr;
  Candidates candidates_;
  TrialBudget budget_;
  std::optional<double> latency_;
  std::optional<Pace> listed_at_;  ///< The kernel's pace when the candidates were drawn up.
  double loaded_at_ = 0;
  double tried_at_ = 0;
  bool owes_trial_ = false;  ///< A good leg has been ended for it.

  // While the kernel runs.
  std::optional<Reading> older_;
  std::optional<Reading> newer_;
  Time newest_time_ = 0;
  Pace solo_;
  double paced_at_ = 0;
  std::optional<double> prepared_from_;  ///< The start of the latest preparation.
  std::optional<Reading> calm_from_;     ///< The end of the preparation.
  Time pause_at_ = kNever;
  std::atomic<bool> is_prepared_{false};
  std::atomic<bool> is_cancelled_{false};
  bool has_failed_ = false;
  std::string last_objection_;  ///< A preparation has the candidates to itself.

  // While a leg runs.
  Candidate* running_ = nullptr;
  double handed_at_ = 0;

  std::string choice_;
  double longest_seconds_ = 0;
  double parallel_seconds_ = 0;
  std::future<Candidate*> preparation_;
};

}  // namespace

bool navigate(Crew& crew, Proceedings& proceedings, std::optional<Placement> named) {
  return Navigator(crew, proceedings, std::move(named)).run();
}

}  // namespace vcomp::runtime
