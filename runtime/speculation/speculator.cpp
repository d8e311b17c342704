// When a partition that speculates may step, and what it tells the census.
#include "runtime/speculation/speculator.h"

namespace vcomp::runtime {

Speculator::Speculator(const Site& site, Sending sending)
    : PromisingProtocol(site),
      rewinder_(partition_),
      options_(site.options),
      timesheet_(site.timesheet),
      wait_until_(site.wait_until),
      sending_(sending),
      budget_(options_.memory_limit / post_.partitions()),
      files_(partition_.machine().files(), rewinder_, *this),

      optimism_(options_.optimism),
      period_(options_.saving_period),
      inboxes_(partition_.input_count()),
      outboxes_(partition_.output_count()) {}

bool Speculator::may_step() {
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
  if (lead > optimism_.window() / 2) census_.request();
  return true;
}

void Speculator::step() {
  const Moment moment = partition_.next();
  if (!partition_.is_open()) {
    optimism_.on_stride(moment.time - partition_.now().time);
    reach_ = moment;
    return partition_.step();
  }
  reach_ = successor(moment);
  if (partition_.may_sample() || takes_doubtful_event()) risk_end_ = reach_;
  partition_.step();
  ++moments_;
  ++unsaved_moments_;
  for (Inbox& inbox : inboxes_) {
    const bool has_head = inbox.delivered > inbox.applied && inbox.log[inbox.delivered - 1].moment > moment;
    inbox.applied = inbox.delivered - (has_head ? 1 : 0);
  }
}

void Speculator::on_step() {
  note_progress();
  census_interval_ = {};
  if (rollback_ != kNoMoment) return;
  if (!partition_.is_open() && !partition_.has_halted()) {
    period_.on_moment();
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
  if (optimism_.review(timesheet_.now(), timesheet_.wasted())) census_.request();
  // Partitions that speculate make few promises, so only a census moves the horizon.
  const bool holds_events =
      std::ranges::any_of(outboxes_, [](const Outbox& outbox) { return outbox.sent < outbox.log.end(); });
  patience_ = kLongestWait;
  if (optimism_.window() != 0 || !is_final() || holds_events || partition_.has_halted()) ask_for_census();
}

/// Ever more seldom while it does not help, since each one takes the time of the partitions that have work.
void Speculator::ask_for_census() {
  constexpr std::chrono::microseconds kShortestInterval{5};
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
  if (all.standing.unsent > floor()) census_interval_ = {};
  PromisingProtocol::on_census(all);
  optimism_.agree(all.window);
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
  if (!is_final()) await_finality();
  history_.clear();
  reevaluation_.clear();
}

/// The loop may be one that only speculation reaches, or one beyond the end of the run.
void Speculator::on_long_step() {
  constexpr double kLongestCensus = 0.001;
  if (is_coasting_) return;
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
