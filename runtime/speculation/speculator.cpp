// When a partition that speculates may step, and what it tells the census.
#include "runtime/speculation/speculator.h"

namespace vcomp::runtime {

namespace {

// Between the requests for a census of a partition that is blocked.
constexpr std::chrono::microseconds kShortestInterval{5};
constexpr std::chrono::microseconds kUsualInterval{30};
/// Messages wait for the end of a sprint.
constexpr double kSprintSeconds = 4e-6;

}  // namespace

Speculator::Speculator(const Site& site, Sending sending)
    : PromisingProtocol(site),
      rewinder_(partition_),
      options_(site.options),
      timesheet_(site.timesheet),
      wait_until_(site.wait_until),
      sending_(sending),
      budget_(options_.memory_limit / post_.partitions()),
      files_(partition_.machine().files(), rewinder_, *this),

      optimism_(options_.optimism, post_.self() == 0),
      period_(options_.saving_period),
      inboxes_(partition_.input_count()),
      outboxes_(partition_.output_count()) {}

bool Speculator::may_step() {
  is_speculating_ = false;
  if (rollback_ != kNoMoment) roll_back();
  if (collected_ != horizon_) collect_fossils();
  feed();
  const Moment next = partition_.next();
  if (next == kNoMoment) return false;
  if (is_final() && partition_.can_step(horizon_) && !(partition_.is_open() && takes_doubtful_event()))
    return true;
  return may_speculate(next);
}

bool Speculator::may_speculate(Moment next) {
  if (history_.is_empty()) {
    // The thread has nothing better to do.
    if (partition_.is_open() || reach_ == Moment{} || !wants_history() || is_short_of_memory()) return false;
    save();
    feed();
    next = partition_.next();
  }
  const Time lead = next.time - std::min(next.time, horizon_.all.time);
  if (lead >= optimism_.window() || cancelled_back_at_ == horizon_.all || is_short_of_memory()) return false;
  for (uint32_t output = 0; sending_ == Sending::WhenSafe && output < outboxes_.size(); ++output) {
    if (first_doubtful_export(output) < next) return false;
  }
  optimism_.on_lead(lead);
  if (lead > optimism_.window() / 2 && next.time - std::min(next.time, asked_for_) > optimism_.window() / 4) {
    asked_for_ = next.time;
    census_.request();
  }
  is_speculating_ = true;
  return true;
}

void Speculator::step(Time fence) {
  if (is_speculating_ && !partition_.is_open() && reevaluation_.futures().is_empty()) return sprint(fence);
  half_step();
}

void Speculator::half_step() {
  const Moment moment = partition_.next();
  if (!partition_.is_open()) return begin(moment);
  if (takes_doubtful_event()) risk_end_ = successor(moment);
  finish(moment);
  note_applied_events();
}

void Speculator::begin(Moment moment) {
  optimism_.on_stride(moment.time - partition_.now().time);
  reach_ = moment;
  partition_.step();
}

void Speculator::finish(Moment moment) {
  reach_ = successor(moment);
  if (partition_.may_sample()) risk_end_ = reach_;
  partition_.step();
  ++moments_;
  ++unsaved_moments_;
  if (!is_coasting_) period_.on_moment();
}

/// Runs several short moments in a row, for as long as there is nothing to send, to take or to save.
void Speculator::sprint(Time fence) {
  const Time window_end = horizon_.all.time + std::min(optimism_.window(), kNever - horizon_.all.time);
  Moment end = std::min({partition_.next_import(), Moment{window_end, 0}, after({fence, 0}, 1)});
  for (uint32_t output = 0; output < outboxes_.size(); ++output)
    end = std::min(end, first_doubtful_export(output));
  if (partition_.next() >= end) return half_step();
  const auto most =
      static_cast<uint64_t>(kSprintSeconds / std::max(period_.moment_seconds(), kSprintSeconds / 64));
  const uint64_t last = std::min(period_.moments(), unsaved_moments_ + most);
  do {
    const Moment moment = partition_.next();
    begin(moment);
    if (partition_.has_events() || !partition_.is_open() || !is_speculating_) return;
    finish(moment);
    note_applied_events();
  } while (is_speculating_ && unsaved_moments_ < last && partition_.next() < end);
}

void Speculator::on_step() {
  note_progress();
  census_interval_ = {};
  if (rollback_ != kNoMoment) return;
  if (!partition_.is_open() && !partition_.has_halted()) {
    keep_history();
  } else if (optimism_.window() == 0) {
    announce();
  }
  flush_outputs();
}

void Speculator::announce() {
  send_safe_events();
  promise_all();
  flush_outputs();
}

void Speculator::on_blocked() {
  announce();
  if (optimism_.review(timesheet_.now(), wasted_seconds_)) census_.request();
  // Partitions that speculate make few promises, so only a census moves the horizon.
  const bool holds_events =
      std::ranges::any_of(outboxes_, [](const Outbox& outbox) { return outbox.sent < outbox.log.end(); });
  patience_ = kLongestWait;
  if (optimism_.window() != 0 || !is_final() || holds_events || partition_.has_halted()) ask_for_census();
}

/// Ever more seldom while it does not help, since each one takes the time of the partitions that have work.
void Speculator::ask_for_census() {
  const double now = timesheet_.now();
  if (std::chrono::duration<double>(now - asked_at_) >= census_interval_) {
    census_.request();
    asked_at_ = now;
    census_interval_ = std::clamp(census_interval_ * 3 / 2, kShortestInterval, kLongestWait);
  }
  patience_ = census_interval_;
}

Findings Speculator::findings() const {
  Standing standing = partition_.standing();
  if (partition_.has_halted()) standing = {successor(partition_.now()), successor(partition_.now())};
  standing.include(Standing::of_import(rollback_));
  for (const Inbox& inbox : inboxes_) {
    if (!partition_.has_halted())
      standing.include(Standing::of_import(std::max(inbox.log.moment_of(inbox.delivered), reach_)));
  }
  for (uint32_t output = 0; output < outboxes_.size(); ++output) {
    const Moment doubtful = first_doubtful_export(output);
    standing.include({doubtful, doubtful});
  }
  return {standing, partition_.within_run(std::min(horizon_.all, standing.unfinished)), optimism_.proposal()};
}

Moment Speculator::settled() const { return findings().settled; }

void Speculator::on_census(const Findings& all) {
  if (all.standing.unsent > floor()) census_interval_ = std::min(census_interval_, kUsualInterval);
  PromisingProtocol::on_census(all);
  if (optimism_.on_census(timesheet_.now(), all.window, all.standing.unfinished.time)) census_.request();
  if (census_.is_idle()) cancel_back();
}

void Speculator::await_finality() {
  wait_until_([&] {
    if (rollback_ != kNoMoment || is_final()) return true;
    announce();
    ask_for_census();
    return false;
  });
  if (rollback_ != kNoMoment) throw StepAbandoned{};
}

void Speculator::make_step_irrevocable() {
  is_speculating_ = false;
  if (!is_final()) await_finality();
  history_.clear();
  reevaluation_.clear();
}

/// The loop may be one that only speculation reaches, or one beyond the end of the run.
void Speculator::on_long_step() {
  constexpr double kLongestCensus = 0.001;
  if (is_coasting_) return;
  is_speculating_ = false;
  const double start = timesheet_.now();
  patience_ = std::chrono::microseconds(100);
  wait_until_([&] { return census_.is_idle() || timesheet_.now() - start > kLongestCensus; });
  await_finality();
}

void Speculator::on_stop(const std::optional<Stamp>& last) {
  Stamp end = last.value_or(Stamp{kNoMoment});
  ++end.process;
  files_.release(end);
}

}  // namespace vcomp::runtime
