// The events, anti-messages and promises of a partition that speculates.
#include "runtime/speculation/speculator.h"

namespace vcomp::runtime {

void Speculator::receive_events(uint32_t input, Moment moment, std::string_view events) {
  inboxes_[input].log.add(moment, events);
  if (moment < (has_waking_event(events) ? reach_ : risk_end_)) rollback_ = std::min(rollback_, moment);
  if (options_.lazy_reevaluation && !history_.disturb(moment)) reevaluation_.futures().disturb(moment);
}

void Speculator::on_message(uint32_t from, ByteReader& body) {
  const uint32_t input = partition_.input_from(from);
  if (body.get<Kind>() == Kind::Promise) return advance_clock(input, body.get<Horizon>());
  const auto moment = body.get<Moment>();
  census_.on_events(input, moment);
  cancel_imports(input, moment);
}

void Speculator::cancel_imports(uint32_t input, Moment from) {
  Inbox& inbox = inboxes_[input];
  const uint64_t first = inbox.log.index_of(from);
  for (uint64_t index = first; options_.lazy_reevaluation && index < inbox.log.end(); ++index) {
    if (!history_.disturb(inbox.log[index].moment)) reevaluation_.futures().disturb(inbox.log[index].moment);
  }
  inbox.log.drop_from(first);
  if (first >= inbox.delivered) return;
  inbox.delivered = first;
  inbox.applied = std::min(inbox.applied, first);
  // A moment that was begun for these events alone is better not run.
  if (from < reach_ || (from == partition_.now() && !is_final())) rollback_ = std::min(rollback_, from);
  rewinder_.unqueue(input);
}

/// An event that may yet be cancelled is delivered only if there is a save to go back to.
void Speculator::feed() {
  if (partition_.has_halted()) return;
  for (uint32_t input = 0; input < inboxes_.size(); ++input) {
    auto& [log, applied, delivered] = inboxes_[input];
    for (; delivered < log.end() && (delivered == applied || partition_.is_past(log[delivered - 1].moment));
         ++delivered) {
      const auto& [moment, events] = log[delivered];
      if (moment >= clock(input)) {
        if (history_.is_empty()) break;
        if (partition_.is_past(moment)) risk_end_ = std::max(risk_end_, successor(moment));
      }
      partition_.deliver(input, moment, events);
    }
  }
  // What a rollback has not made again by now, it will not make.

  for (uint32_t output = 0; output < outboxes_.size(); ++output) {
    const Outbox& outbox = outboxes_[output];
    if (outbox.made < outbox.log.end() && outbox.log[outbox.made].moment < partition_.standing().unsent)
      cancel_exports(output, outbox.made);
  }
}

void Speculator::note_applied_events() {
  for (auto& [log, applied, delivered] : inboxes_) {
    if (applied != delivered) applied = delivered - (log[delivered - 1].moment > partition_.now() ? 1 : 0);
  }
}

bool Speculator::takes_doubtful_event() const {
  for (uint32_t input = 0; input < inboxes_.size(); ++input) {
    const auto& [log, applied, delivered] = inboxes_[input];
    if (delivered > applied && log[delivered - 1].moment == partition_.now() &&
        partition_.now() >= clock(input))
      return true;
  }
  return false;
}

void Speculator::send_events(uint32_t output, Moment moment, std::string_view events) {
  Outbox& outbox = outboxes_[output];
  if (outbox.made < outbox.log.end()) {
    const MailLog::Entry& old = outbox.log[outbox.made];
    if (old.moment == moment && old.events == events) return static_cast<void>(++outbox.made);
    cancel_exports(output, outbox.made);
  }
  const bool leaves = outbox.sent == outbox.made && (sending_ == Sending::AtOnce || is_final());
  if (leaves) post_events(output, moment, events);
  if (leaves && history_.is_empty()) return;
  outbox.log.add(moment, events);
  ++outbox.made;
  if (leaves) ++outbox.sent;
}

/// One anti-message takes back all from its moment on, and does not wait for a batch to fill.
void Speculator::cancel_exports(uint32_t output, uint64_t from) {
  Outbox& outbox = outboxes_[output];
  if (from < outbox.sent) {
    tell(partition_.receiver(output), Kind::Cancel, outbox.log[from].moment);
    ++counts_.anti_messages;
    counts_.cancelled_messages += outbox.sent - from;
    outbox.sent = from;
  }
  if (from < outbox.log.end()) reevaluation_.clear();
  outbox.log.drop_from(from);
}

void Speculator::send_safe_events() {
  if (sending_ == Sending::AtOnce) return;
  const Moment last = is_final() ? kNoMoment : std::min(horizon_.all, rollback_);
  for (uint32_t output = 0; output < outboxes_.size(); ++output) {
    auto& [log, made, sent] = outboxes_[output];
    for (; sent < made && log[sent].moment <= last; ++sent)
      post_events(output, log[sent].moment, log[sent].events);
  }
}

/// Of the first events that are still to be sent, or to be made again or cancelled.
Moment Speculator::first_doubtful_export(uint32_t output) const {
  const auto& [log, made, sent] = outboxes_[output];
  return log.moment_of(std::min(made, sent));
}

void Speculator::promise_all() {
  if (rollback_ != kNoMoment) return;
  const bool is_sure = is_final() && !partition_.has_halted();
  // The events of a moment depend only on earlier imports.
  const Horizon least = Horizon::at(successor(std::min(horizon_.all, partition_.now())));
  for (uint32_t output = 0; output < outboxes_.size(); ++output) {
    Horizon promise = is_sure ? best_promise(output) : least;
    promise.lower(Horizon::at(first_doubtful_export(output)));
    if (!commit_to(output, promise)) continue;
    ++counts_.null_messages;
    tell(partition_.receiver(output), Kind::Promise, promise);
  }
}

void Speculator::seek_mail(const Save& save) {
  for (size_t input = 0; input < inboxes_.size(); ++input)
    inboxes_[input].applied = inboxes_[input].delivered = save.imports[input];
  for (Outbox& outbox : outboxes_) outbox.made = outbox.log.index_of(successor(save.moment));
}

}  // namespace vcomp::runtime
