#include "runtime/steering/navigator.h"

#include <future>

#include "runtime/simulation.h"
#include "runtime/steering/candidates.h"
#include "runtime/steering/trial_budget.h"
#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

using namespace std::chrono_literals;

constexpr double kWarmUp = 0.001;
/// A leg that has passed its trial is measured over spans of this length.
constexpr double kWatchSeconds = 0.1;
/// Until the compiler has had this long, the interpreter's speed says little.
constexpr double kTieringSeconds = 2;

class Navigator final : public Steward {
 public:
  Navigator(Crew& crew, Proceedings& proceedings, std::optional<Placement> named)
      : crew_(crew),
        proceedings_(proceedings),
        candidates_(crew, proceedings.options, std::move(named)),
        budget_(proceedings) {}

  bool run() {
    Simulation simulation(proceedings_, true);
    if (!simulation.load()) return false;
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
    if (preparation_.valid()) preparation_.wait();
    explain();
    return true;
  }

 private:
  /// In the kernel, at each of the watchdog's pauses. True to hand over.
  bool look_out(const Reading& reading) {
    watchdog_->set_period(std::clamp(Watchdog::Period(static_cast<int64_t>(reading.seconds * 1e6 / 16)),
                                     Watchdog::Period(1ms), Watchdog::Period(50ms)));
    newest_time_ = reading.time;
    if (!newer_ || reading.seconds - newer_->seconds > budget_.trial())
      older_ = std::exchange(newer_, reading);
    const std::optional<Pace> pace = Pace::between(older_.value_or(*newer_), reading, kWarmUp / 2);
    if (preparation_.valid()) {
      // The kernel is slowed meanwhile, but the design may have grown busier.
      if (pace && (pace->activations > solo_.activations || pace->is_unlike(solo_))) solo_ = *pace;
      return is_prepared_ && take_preparation(reading.seconds);
    }
    if (!pace || has_failed_) return false;
    solo_ = *pace;
    budget_.project(reading, *pace);
    if (proceedings_.environment.accelerator != nullptr && reading.seconds < kTieringSeconds) return false;
    if (candidates_.best() == nullptr && !budget_.can_afford_trial()) return false;
    review_candidates(reading.seconds);
    const bool tries = candidates_.has_untried() && budget_.can_afford_trial();
    if (!tries && candidates_.best() == nullptr) return false;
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

  /// What was measured holds until the design behaves otherwise, or the run is several times as old.
  void review_candidates(double seconds) {
    constexpr double kAgeing = 6;
    constexpr double kAgeingOfCloseCalls = 1.3;
    if (!candidates_.has_untried() && seconds > kAgeingOfCloseCalls * tried_at_)
      candidates_.give_second_chance();
    if (listed_at_ && !solo_.is_unlike(*listed_at_) &&
        (seconds < kAgeing * tried_at_ || candidates_.has_untried() || candidates_.best() != nullptr))
      return;
    const bool has_partner = usable_cores() > 1 || crew_.most_partitions() > proceedings_.options.threads;
    if (has_partner) latency_ = std::min(latency_, crew_.measure_latency());
    budget_.charge(proceedings_.seconds() - seconds);
    listed_at_ = solo_;
    tried_at_ = seconds;
    candidates_.draw_up(1 / solo_.cycles, latency_);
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

  bool take_preparation(double seconds) {
    running_ = preparation_.get();
    budget_.note_preparation(seconds - prepared_from_, running_ != nullptr);
    if (running_ == nullptr) return false;

    handed_at_ = seconds;
    // The kernel may have passed --save-at meanwhile, or may reach it in this time step.
    if (pause_at_ == kNever || pause_at_ > newest_time_) return true;
    crew_.cancel();
    return false;
  }

  std::optional<Handover> run_leg(Handover start) {
    start.pace = solo_.time;
    watchdog_->set_period(Watchdog::kUsualPeriod);
    const Time first = start.image.time;
    began_ = std::nullopt;
    passed_ = std::nullopt;
    LegOutcome outcome = crew_.run(std::move(start), *watchdog_, this);

    watchdog_->set_period(1ms);
    const double seconds = proceedings_.seconds() - handed_at_;
    tried_at_ = proceedings_.seconds();
    if (passed_) {
      budget_.charge(2 * budget_.handover());
    } else if (outcome.handover) {
      const double gained = static_cast<double>(outcome.handover->image.time - first) / solo_.time;
      budget_.charge(std::max(seconds - gained, 0.0) + budget_.handover());
    }
    if (passed_ || !outcome.handover) keep_for_explanation(seconds);
    return std::move(outcome.handover);
  }

  Advice advise(const Progress& progress) override {
    Reading reading{progress.seconds, progress.time};
    for (const Effort& effort : progress.efforts) {
      reading.activations += effort.activations;
      reading.cycles = std::max(reading.cycles, effort.cycles);
    }
    if (!began_) {
      began_ = reading.seconds;
      budget_.note_handover(reading.seconds - handed_at_);
    }
    // A leg that barely moves gives no pace, however long it is watched.
    constexpr double kMostIdleCycles = 200;
    if (!passed_ && (mark_.seconds < *began_ || !is_telling({*began_}, mark_, kWarmUp))) {
      mark_ = reading;
      return Advice::GoOn;
    }
    const std::optional<Pace> pace = passed_ || is_telling(mark_, reading, TrialBudget::kShortestTrial / 2)
                                         ? Pace::between(mark_, reading, passed_ ? kWatchSeconds : 0)
                                         : std::nullopt;
    if (pace) return passed_ ? watch(reading, *pace) : judge(reading, *pace);
    if (reading.seconds - mark_.seconds < std::max(2 * kWatchSeconds, kMostIdleCycles / solo_.cycles))
      return Advice::GoOn;
    candidates_.note(*running_, 0);
    return Advice::Pause;
  }

  /// The cycles of one clock period differ widely, so a span must hold many, unless they are slow.
  static bool is_telling(const Reading& from, const Reading& to, double least_seconds) {
    constexpr uint64_t kEnoughCycles = 200;
    constexpr double kMostPatience = 16;
    const double seconds = to.seconds - from.seconds;
    return seconds >= least_seconds &&
           (to.cycles >= from.cycles + kEnoughCycles || seconds >= kMostPatience * least_seconds);
  }

  Advice judge(const Reading& reading, const Pace& pace) {
    const double speed_up = pace.speed_up_over(solo_);
    const double seconds = reading.seconds - mark_.seconds;
    // A close call costs little, so it may take longer.
    const bool is_close = speed_up < kLeastSpeedUp && seconds < kWatchSeconds &&
                          2 * seconds * (kLeastSpeedUp - speed_up) < budget_.spare();
    if (speed_up > kHopeless && (seconds < budget_.trial() || is_close)) return Advice::GoOn;
    candidates_.note(*running_, speed_up);
    if (running_ != candidates_.best()) return Advice::Pause;
    passed_ = pace;
    trial_speed_up_ = speed_up;
    poor_spans_ = 0;
    mark_ = reading;
    return Advice::GoOn;
  }

  /// The leg has passed its trial.
  Advice watch(const Reading& reading, const Pace& pace) {
    mark_ = reading;
    const double speed_up = trial_speed_up_ * pace.activations / passed_->activations;
    const bool has_changed = pace.is_unlike(*passed_);
    const bool is_slow = speed_up * kLeastSpeedUp < 1;
    poor_spans_ = is_slow || has_changed ? poor_spans_ + 1 : 0;
    if (!has_changed) running_->speed_up = std::max(kLeastSpeedUp, (*running_->speed_up + speed_up) / 2);
    budget_.project(reading, pace);
    if (poor_spans_ >= 2 && (is_slow || budget_.can_afford_trial())) {
      if (!has_changed) candidates_.note(*running_, speed_up);
      if (has_changed) listed_at_.reset();
      return Advice::Pause;
    }
    // While another leg is prepared the kernel runs alone, and so perhaps again before this one is back.
    const double forgone = 2 * (budget_.preparation() + budget_.trial()) * (1 - 1 / *running_->speed_up);
    if (!candidates_.has_untried() || !budget_.can_afford_trial(forgone)) return Advice::GoOn;
    budget_.charge(forgone);
    return Advice::Pause;
  }

  void keep_for_explanation(double seconds) {
    parallel_seconds_ += seconds;
    if (seconds < longest_seconds_) return;
    longest_seconds_ = seconds;
    choice_ = std::to_string(running_->partitions) + " partitions with " + std::string(running_->protocol) +
              " and " + running_->placement->partitioner;
    choice_ += passed_ ? ", which ran at " + two_decimals(*running_->speed_up) + " times the speed of one"
                       : ", on trial when the run ended";
  }

  void explain() {
    const double share = parallel_seconds_ / proceedings_.seconds();
    std::string line =
        "1 partition, since " + (has_failed_ ? "more could not be loaded" : candidates_.objection());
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
  double latency_ = 1;
  std::optional<Pace> listed_at_;  ///< The kernel's pace when the candidates were drawn up.
  double tried_at_ = 0;

  // While the kernel runs.
  std::optional<Reading> older_;
  std::optional<Reading> newer_;
  Time newest_time_ = 0;
  Pace solo_;
  double prepared_from_ = 0;
  Time pause_at_ = kNever;
  std::atomic<bool> is_prepared_{false};
  std::atomic<bool> is_cancelled_{false};
  bool has_failed_ = false;

  // While a leg runs.
  Candidate* running_ = nullptr;
  double handed_at_ = 0;
  std::optional<double> began_;
  Reading mark_;
  std::optional<Pace> passed_;  ///< In its trial.
  double trial_speed_up_ = 0;
  int poor_spans_ = 0;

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
