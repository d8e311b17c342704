// How a partition that speculates saves its state, rolls back, and frees what it no longer needs.
#include "runtime/speculation/speculator.h"

namespace vcomp::runtime {

/// A foreign call cannot be taken back.
bool Speculator::wants_history() const {
  return optimism_.window() != 0 && horizon_.all != kNoMoment && !partition_.may_call_foreign();
}

void Speculator::keep_history() {
  if (history_.is_empty() && !wants_history()) return collect_fossils();
  if (is_final() && (!wants_history() || is_short_of_memory())) {
    history_.clear();
    reevaluation_.clear();
    return collect_fossils();
  }
  const bool compares = options_.lazy_reevaluation && reevaluation_.is_due(partition_.now());
  if (!compares && unsaved_moments_ < period_.moments()) return;
  save();
  if (compares && reevaluation_.matches(history_.newest(), rewinder_.shadow())) jump();
  if (optimism_.review(timesheet_.now(), wasted_seconds_)) census_.request();
}

void Speculator::save() {
  constexpr uint64_t kLongestStride = 512 << 10;
  const double start = timesheet_.now();
  const double worked = timesheet_.worked(start);
  Save save{partition_.now(), risk_end_, moments_,
            rewinder_.shadow().save(options_.state_saving == StateSaving::Periodic)};
  if (history_.is_empty()) save.words = {};
  save.ledger = rewinder_.capture();
  save.journal = partition_.journal().mark();
  save.files = files_.mark();
  for (const Inbox& inbox : inboxes_) save.imports.push_back(inbox.applied);
  reevaluation_.note(save);
  ++counts_.saves;
  counts_.saved_bytes += save.bytes();
  history_.add_newest(std::move(save));
  unsaved_moments_ = 0;

  const uint64_t held = held_bytes();
  counts_.peak_history_bytes = std::max(counts_.peak_history_bytes, held);
  if (held > bytes_at_request_ + std::min(budget_ / 4, kLongestStride)) {
    bytes_at_request_ = held;
    census_.request();
  }
  period_.on_save(timesheet_.note(Logbook::kRollback, start) - start, worked);
}

void Speculator::roll_back() {
  const double start = timesheet_.now();
  const Moment end = std::exchange(rollback_, kNoMoment);
  const bool is_cancelback = std::exchange(is_cancelling_back_, false);
  const uint64_t reached = moments_;
  restore(end);
  if (is_cancelback || options_.cancellation == Cancellation::Aggressive || sending_ == Sending::WhenSafe) {
    reevaluation_.clear();
    for (uint32_t output = 0; output < outboxes_.size(); ++output) {
      const Outbox& outbox = outboxes_[output];
      // A sampled event can roll back what was final, though not change it.
      const uint64_t kept =
          sending_ == Sending::WhenSafe ? outbox.sent : outbox.log.index_of(promised(output).all);
      cancel_exports(output, std::max({outbox.made, kept, outbox.log.index_of(successor(end))}));
    }
  }
  coast_to(end);
  flush_outputs();
  period_.on_rollback();
  const double undone = static_cast<double>(reached - std::min(reached, moments_)) * period_.moment_seconds();
  timesheet_.write_off(undone);
  wasted_seconds_ += undone + timesheet_.note(Logbook::kRollback, start) - start;
}

void Speculator::restore(Moment before) {
  Shadow& shadow = rewinder_.shadow();
  Journal& journal = partition_.journal();
  ++counts_.rollbacks;
  reevaluation_.clear();
  shadow.revert();
  while (history_.size() > 1 && history_.newest().moment >= before) {
    Save save = history_.take_newest();
    shadow.exchange(save.words);
    if (!options_.lazy_reevaluation) continue;
    save.entries = journal.between(history_.newest().journal, save.journal);
    reevaluation_.futures().add_oldest(std::move(save));
  }
  const Save& save = history_.newest();
  journal.rewind(save.journal);
  files_.rewind(save.files);
  adopt(save);
}

/// Once memory, the journal and the files are the save's.
void Speculator::adopt(const Save& save) {
  rewinder_.restore(save.ledger);
  seek_mail(save);
  reach_ = successor(save.moment);
  risk_end_ = save.risk_end;
  moments_ = save.moments;
  asked_for_ = std::min(asked_for_, save.moment.time);
  unsaved_moments_ = 0;
}

void Speculator::coast_to(Moment end) {
  is_coasting_ = true;
  for (feed(); partition_.next() < end; feed()) {
    half_step();
    partition_.take_events([&](uint32_t output, Moment moment, std::string_view events) {
      send_events(output, moment, events);
    });
  }
  is_coasting_ = false;
}

/// The state is that of the future just passed.
void Speculator::jump() {
  History& futures = reevaluation_.futures();
  Journal& journal = partition_.journal();
  const Moment now = partition_.now();
  const size_t before = history_.size();
  // Events that the first run sent up to here, and this one has not, are still to be cancelled.
  if (std::ranges::any_of(outboxes_,
                          [&](const Outbox& outbox) { return outbox.log.moment_of(outbox.made) <= now; }))
    return;
  while (!futures.is_empty() && !futures.oldest().is_disturbed &&
         futures.oldest().files == history_.newest().files) {
    Save save = futures.take_oldest();
    rewinder_.shadow().exchange(save.words);
    journal.replay(std::exchange(save.entries, {}), save.journal.last);
    save.journal = journal.mark();
    save.risk_end = std::max(save.risk_end, risk_end_);
    for (size_t input = 0; input < inboxes_.size(); ++input)
      save.imports[input] = inboxes_[input].log.index_of(successor(save.moment));
    history_.add_newest(std::move(save));
  }
  reevaluation_.clear();
  if (history_.size() == before) return;
  ++counts_.jumps;
  adopt(history_.newest());
}

/// The oldest save is always final, so any rollback can start from it.
void Speculator::prune_history() {
  const auto is_safe = [&](const Save& save) {
    return save.moment < std::min(horizon_.waking, rollback_) &&
           save.risk_end <= std::min(horizon_.all, rollback_);
  };
  while (history_.size() > 1 && is_safe(history_[1])) history_.take_oldest();
}

void Speculator::collect_fossils() {
  collected_ = horizon_;
  prune_history();
  for (size_t input = 0; input < inboxes_.size(); ++input)
    inboxes_[input].log.drop_before(history_.is_empty() ? inboxes_[input].applied
                                                        : history_.oldest().imports[input]);
  send_safe_events();
  for (auto& [log, made, sent] : outboxes_)
    log.drop_before(
        std::min(sent, history_.is_empty() ? made : log.index_of(successor(history_.oldest().moment))));
  if (files_.bytes() != 0) files_.release({is_final() ? kNoMoment : settled()});
  if (bytes_at_request_ != 0) bytes_at_request_ = std::min(bytes_at_request_, held_bytes());
}

/// Gives up the later half of its speculation, and so frees the memory of that here and in the receivers.
void Speculator::cancel_back() {
  if (is_final() || rollback_ != kNoMoment || partition_.now() <= horizon_.all) return;
  prune_history();
  if (held_bytes() <= budget_) return;
  rollback_ = successor(std::max(history_[(history_.size() - 1) / 2].moment, horizon_.all));
  is_cancelling_back_ = true;
  cancelled_back_at_ = horizon_.all;
  ++counts_.cancelbacks;
}

uint64_t Speculator::held_bytes() const {
  uint64_t bytes = history_.bytes() + reevaluation_.bytes() + files_.bytes() + partition_.unshipped_bytes();
  for (const Inbox& inbox : inboxes_) bytes += inbox.log.bytes();
  for (const Outbox& outbox : outboxes_) bytes += outbox.log.bytes();
  return bytes;
}

}  // namespace vcomp::runtime
