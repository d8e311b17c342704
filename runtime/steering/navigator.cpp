#include "runtime/steering/navigator.h"

#include <future>

#include "ivf/foreign.h"
#include "runtime/launch.h"
#include "runtime/simulation.h"
#include "runtime/steering/candidates.h"
#include "runtime/steering/trial.h"
#include "runtime/steering/trial_budget.h"
#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

using namespace std::chrono_literals;

/// The kernel's pace is measured over one to two spans, which grow with the run's age.
constexpr double kShortestSpan = 0.0005;
constexpr double kLongestSpan = 0.03;
/// A younger run is not worth even a measurement of the latency.
constexpr double kYoungest = 0.008;
/// What was measured is in doubt when the run is this many times as old.
constexpr double kAgeing = 6;
/// A slighter speed-up may be an error of measurement.
constexpr double kSureSpeedUp = 1.3;
/// Until the compiler has had this long, the interpreter's speed says little.
constexpr double kTieringSeconds = 2;

class Navigator final : public Steward {
 public:
  Navigator(Crew& crew, Proceedings& proceedings, std::optional<Placement> named)
      : crew_(crew),
        proceedings_(proceedings),
        candidates_(crew, proceedings, std::move(named)),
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
      if (pace && !calm_from_) solo_ = *pace;
      return is_prepared_ && take_preparation(reading);
    }
    if (!pace || has_failed_) return false;
    solo_ = *pace;
    budget_.project(reading, *pace);
    if (proceedings_.environment.accelerator != nullptr && reading.seconds < kTieringSeconds) return false;
    if (candidates_.best() == nullptr && !may_try(reading.seconds)) return false;
    review_candidates(reading.seconds);
    const bool tries =
        candidates_.has_untried() && (std::exchange(owes_trial_, false) || may_try(reading.seconds));
    if (!tries && candidates_.best() == nullptr) return false;
    last_objection_ = candidates_.objection();
    has_prepared_ = true;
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
    if (seconds + proceedings_.environment.load_seconds < kYoungest) return false;
    return budget_.can_afford_trial() || (!has_prepared_ && budget_.has_time() &&
                                          Candidates::is_promising(1 / solo_.cycles, latency_.value_or(0)));
  }

  /// What was measured holds until the design behaves otherwise, or the run is several times as old.
  void review_candidates(double seconds) {
    constexpr double kAgeingOfCloseCalls = 1.3;
    if (!candidates_.has_untried() && seconds > kAgeingOfCloseCalls * tried_at_)
      candidates_.give_second_chance();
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

  /// The preparation has slowed the kernel, so its pace is measured once more before it hands over.
  bool take_preparation(const Reading& reading) {
    if (!calm_from_) calm_from_ = reading;
    watchdog_->set_period(1ms);
    const double span = std::clamp(reading.seconds / 64, 2 * kShortestSpan, kLongestSpan / 2);
    if (!is_telling(*calm_from_, reading, span)) return false;
    // Whatever else the machine does can only slow the kernel.
    if (const std::optional<Pace> pace = Pace::between(*calm_from_, reading, 0);
        pace && (pace->activations > solo_.activations || pace->is_unlike(solo_)))
      solo_ = *pace;
    running_ = preparation_.get();
    budget_.note_preparation(calm_from_->seconds - prepared_from_, running_ != nullptr);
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
    trial_.reset();
    profiled_from_.reset();
    LegOutcome outcome = crew_.run(std::move(start), *watchdog_, this);

    watchdog_->set_period(1ms);
    const double seconds = proceedings_.seconds() - handed_at_;
    tried_at_ = proceedings_.seconds();
    if (has_passed()) {
      budget_.charge(2 * budget_.handover());
    } else if (outcome.handover) {
      // It is held against what would have run in its place.
      const Candidate* const best = candidates_.best();
      const double pace = solo_.time * (best != nullptr ? *best->speed_up : 1);
      const double gained = static_cast<double>(outcome.handover->image.time - first) / pace;
      budget_.charge(std::max(seconds - gained, 0.0) + budget_.handover());
    }
    if (has_passed() || !outcome.handover) keep_for_explanation(seconds);
    if (!outcome.profile.empty()) candidates_.add_measured(*running_, std::move(outcome.profile));
    return std::move(outcome.handover);
  }

  [[nodiscard]] bool has_passed() const { return trial_ && trial_->passed(); }

  Advice advise(const Progress& progress) override {
    if (!trial_) {
      budget_.note_handover(progress.seconds - handed_at_);
      // The best so far has no rival to beat, if it is only being taken up again.
      const double bar = running_->speed_up ? kLeastSpeedUp : candidates_.bar_for(*running_);
      trial_.emplace(Trial::Terms{solo_, bar, budget_.stake()}, progress.seconds);
      watched_at_ = progress.seconds;
      poor_spans_ = 0;
    }
    const std::optional<Trial::Finding> finding = trial_->observe(progress);
    if (profiled_from_) {
      const Reading& now = trial_->latest();
      return now.seconds < profiled_from_->seconds + kProfileSeconds ||
                     now.cycles < profiled_from_->cycles + kProfileCycles
                 ? Advice::GoOn
                 : Advice::Pause;
    }
    if (!finding) return Advice::GoOn;
    if (finding->kind == Trial::Finding::Kind::Watched) return watch(*finding);
    candidates_.note(*running_, finding->speed_up);
    return finding->kind == Trial::Finding::Kind::Passed ? Advice::GoOn : leave(*finding);
  }

  /// The leg has passed its trial.
  Advice watch(const Trial::Finding& finding) {
    const Reading& reading = trial_->latest();
    budget_.note_gain((reading.seconds - std::exchange(watched_at_, reading.seconds)) *
                      std::max(finding.speed_up - 1, 0.0));
    budget_.project(reading, *trial_->passed());
    const bool is_slow = finding.speed_up * kLeastSpeedUp < 1;
    const bool is_outdone = finding.speed_up * kLeastSpeedUp * kLeastSpeedUp < candidates_.bar_for(*running_);
    poor_spans_ = is_slow || is_outdone || finding.has_changed ? poor_spans_ + 1 : 0;
    if (!finding.has_changed)
      candidates_.note(*running_, std::max(kLeastSpeedUp, (*running_->speed_up + finding.speed_up) / 2));
    // While another leg is prepared the kernel runs alone, and so perhaps again before this one is back.
    const double forgone = 2 * (budget_.preparation() + budget_.handover()) * (1 - 1 / *running_->speed_up);
    const bool can_afford = trial_->age() > Trial::kLongestSpan / 2 && budget_.can_afford_trial(forgone);
    if (poor_spans_ >= 2 && (is_slow || can_afford)) {
      if (finding.has_changed) {
        listed_at_.reset();
      } else {
        candidates_.note(*running_, finding.speed_up);
      }
    } else if (can_afford && (candidates_.has_untried() || may_be_evened(finding))) {
      owes_trial_ = true;
    } else if (can_afford && *running_->speed_up < kSureSpeedUp && reading.seconds > kAgeing * handed_at_) {
      listed_at_.reset();
    } else {
      return Advice::GoOn;
    }
    budget_.charge(forgone);
    return finding.has_changed ? Advice::Pause : leave(finding);
  }

  /// Whether the leg would be the best of all, if its partitions were equally busy.
  [[nodiscard]] bool may_be_evened(const Trial::Finding& finding) const {
    constexpr double kLeastUnevenness = 1.2;
    return running_->may_be_evened && finding.unevenness > kLeastUnevenness &&
           finding.speed_up * finding.unevenness > kLeastUnevenness * candidates_.bar_for(*running_);
  }

  Advice leave(const Trial::Finding& finding) {
    if (!may_be_evened(finding)) return Advice::Pause;
    // A profile soon goes stale.
    owes_trial_ |= budget_.spare() > -budget_.preparation();
    profiled_from_ = trial_->latest();
    return Advice::Profile;
  }

  void keep_for_explanation(double seconds) {
    parallel_seconds_ += seconds;
    if (seconds < longest_seconds_) return;
    longest_seconds_ = seconds;
    choice_ = std::to_string(running_->partitions) + " partitions with " + std::string(running_->protocol) +
              " and " + running_->placement->partitioner;
    if (running_->is_evened) choice_ += ", evened out by measured load";
    choice_ += has_passed()
                   ? ", which ran at " + two_decimals(*running_->speed_up) + " times the speed of one"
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
  double tried_at_ = 0;
  bool has_prepared_ = false;
  bool owes_trial_ = false;  ///< A good leg has been ended for it.

  // While the kernel runs.
  std::optional<Reading> older_;
  std::optional<Reading> newer_;
  Time newest_time_ = 0;
  Pace solo_;
  double prepared_from_ = 0;
  std::optional<Reading> calm_from_;  ///< The end of the preparation.
  Time pause_at_ = kNever;
  std::atomic<bool> is_prepared_{false};
  std::atomic<bool> is_cancelled_{false};
  bool has_failed_ = false;
  std::string last_objection_;  ///< A preparation has the candidates to itself.

  // While a leg runs.
  Candidate* running_ = nullptr;
  double handed_at_ = 0;
  std::optional<Trial> trial_;
  std::optional<Reading> profiled_from_;
  double watched_at_ = 0;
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
