#include "runtime/parallel/coordinator.h"

#include "runtime/parallel/partition.h"
#include "runtime/text.h"

namespace vcomp::runtime {

Coordinator::Coordinator(const Setup& setup, Proceedings& proceedings, const Handover* start,
                         Steward* steward)
    : setup_(setup),
      proceedings_(proceedings),
      steward_(steward),
      collector_(setup, proceedings),
      efforts_(setup.terms.partitions),
      committed_{start != nullptr ? start->image.time : 0, 0},
      fence_(proceedings.seconds(), committed_.time, start != nullptr ? start->pace : 0) {
  if (setup.terms.pause_at != kNever) pause_ = setup.terms.pause_at;
  if (setup.terms.may_pause()) start_heap_ = start != nullptr ? start->image.heap : setup.model.heap;
}

void Coordinator::on_message(Post& post, uint32_t from, Message kind, ByteReader& body) {
  const std::lock_guard lock(mutex_);
  switch (kind) {
    case Message::Report:
      findings_.include(body.get<Findings>());
      efforts_[from] = body.get<Effort>();
      collector_.receive(from, body.rest());
      if (--awaited_ == 0 && !stopped_) end_census(post);
      break;
    case Message::Held:
      on_held(post, body.get<Time>());
      break;
    case Message::Interrupt:
      signal_ = body.get<int>();
      start_census(post);
      break;
    case Message::Abort:
      if (!std::exchange(has_aborted_, true)) proceedings_.end({body.get<int>(), std::string(body.rest())});
      if (!stopped_) stop(post, {Stamp{committed_}});
      break;
    case Message::Account:
      on_account(from, body);
      break;
    default:
      start_census(post);
  }
}

void Coordinator::on_tick(Post& post) {
  const std::lock_guard lock(mutex_);
  if (stopped_) return;
  start_census(post);
  if (!proceedings_.attempt([&] { proceedings_.attend(committed_.time); })) stop(post, {Stamp{committed_}});
}

void Coordinator::start_census(Post& post) {
  is_requested_ = awaited_ != 0;
  if (is_requested_ || stopped_) return;
  awaited_ = setup_.terms.partitions;
  findings_ = {};
  post.send_to_all(Message::Poll, ++round_);
}

void Coordinator::end_census(Post& post) {
  const Moment moment = std::max(committed_, std::min(findings_.standing.unfinished, findings_.settled));
  std::optional<Collector::Conclusion> conclusion;
  if (!proceedings_.attempt([&] { conclusion = collector_.commit(moment); }))
    return stop(post, {Stamp{committed_}});
  if (conclusion) {
    proceedings_.end(conclusion->ending);
    return stop(post, {conclusion->stamp});
  }
  if (moment == kNoMoment) return stop(post, {std::nullopt, pause_});
  committed_ = moment;
  if (signal_ != 0) {
    proceedings_.end(interrupted(signal_, moment.time, setup_.environment.program));
    return stop(post, {Stamp{moment}});
  }
  // The run goes on at least as far as the earliest partition, though its output may not have come.
  const Time reached = std::max(moment, findings_.standing.unfinished).time;
  const bool is_fenced = setup_.terms.is_dynamic && reached != kNever;
  post.send_to_all(
      Message::Result,
      CensusResult{findings_, moment, is_fenced ? fence_.advance(proceedings_.seconds(), reached) : kNever});
  if (is_fenced && !has_held_) consult_steward(post, reached);
  if (is_requested_ || reached == kNever) start_census(post);
}

void Coordinator::consult_steward(Post& post, Time reached) {
  using Advice = Steward::Advice;
  Advice advice = proceedings_.is_save_due() ? Advice::Pause : Advice::GoOn;
  if (advice == Advice::GoOn && steward_ != nullptr)
    advice = steward_->advise({proceedings_.seconds(), reached, efforts_});
  if (advice == Advice::Profile && profile_.empty()) {
    profile_.resize(setup_.model.processes.size());
    post.send_to_all(Message::Profile);
  } else if (advice == Advice::Pause) {
    has_held_ = true;
    unheld_ = setup_.terms.partitions;
    post.send_to_all(Message::Hold);
  }
}

void Coordinator::on_held(Post& post, Time time) {
  latest_held_ = std::max(latest_held_, time);
  if (--unheld_ != 0 || stopped_) return;
  const Time end =
      std::min<Time>(setup_.options.stop_time, setup_.stimulus ? setup_.stimulus->end() - 1 : kNever);
  if (latest_held_ < end) pause_ = std::min(pause_.value_or(kNever), latest_held_);
  post.send_to_all(Message::Pause, pause_ ? Moment{*pause_ + 1, 0} : kNoMoment);
}

void Coordinator::on_account(uint32_t from, ByteReader& body) {
  accounts_.push_back(body.get<Account>());
  collector_.receive(from, body.take_sized());
  if (const std::string_view piece = body.take_sized(); joiner_) joiner_->add(piece);
  for (const auto [process, seconds] : body.get_list<ProcessTime>()) profile_[process] = seconds;
  const auto length = body.get<double>();
  const auto slices = body.get_list<Logbook::Slice>();
  std::vector<Logbook>& logbooks = proceedings_.statistics.logbooks;
  if (!slices.empty() && logbooks.size() <= from) logbooks.resize(from + 1);
  for (size_t slice = 0; slice < slices.size(); ++slice) {
    double start = static_cast<double>(slice) * length;
    for (uint8_t use = 0; use < Logbook::kUses; start += slices[slice][use++])
      logbooks[from].add(static_cast<Logbook::Use>(use), start, start + slices[slice][use]);
  }
}

void Coordinator::stop(Post& post, const StopOrder& order) {
  stopped_ = order;
  if (order.pause) joiner_.emplace(setup_.model, *order.pause, std::move(start_heap_));
  proceedings_.statistics.simulate_seconds += proceedings_.watch.lap();
  post.send_to_all(Message::Stop, order);
}

Time Coordinator::end_time(Time Account::*latest_of) const {
  if (stopped_->last) return stopped_->last->moment.time;
  const auto stop_time = static_cast<Time>(setup_.options.stop_time);
  if (!joiner_ && setup_.stimulus) return std::min(stop_time, setup_.stimulus->end());
  if (!joiner_ && stop_time != kEndOfTime) return stop_time;
  Time latest = 0;
  for (const Account& account : accounts_) latest = std::max(latest, account.*latest_of);
  return latest;
}

LegOutcome Coordinator::collect(Totals& totals) {
  const std::lock_guard lock(mutex_);
  Statistics& statistics = proceedings_.statistics;
  const bool is_whole =
      !stopped_->last && proceedings_.attempt([&] { collector_.commit(kNoMoment); }) && !has_aborted_;
  const bool goes_on = setup_.stimulus || setup_.terms.pause_at != kNever ||
                       std::ranges::any_of(accounts_, &Account::has_more);
  if (!is_whole || !goes_on) joiner_.reset();
  statistics.end_time = std::max(statistics.end_time, end_time(&Account::last_time));
  proceedings_.wave_end = std::max(proceedings_.wave_end, end_time(&Account::last_timeout));
  totals.add_leg(accounts_, round_, statistics);
  LegOutcome outcome{std::nullopt, std::move(profile_)};
  if (joiner_) outcome.handover.emplace(Handover{joiner_->take()}).files.swap_files(files_);
  (joiner_ ? statistics.distribute_seconds : statistics.collect_seconds) += proceedings_.watch.lap();
  return outcome;
}

void Coordinator::abandon(const std::string& reason) {
  // It stays locked: the program is about to end.
  mutex_.lock();
  if (proceedings_.waveform) proceedings_.attempt([&] { proceedings_.waveform->close(0); });
  proceedings_.attempt([&] { proceedings_.terminal.flush(); });
  if (stopped_) return;
  proceedings_.terminal.print_error(setup_.environment.program + ": interrupted at " +
                                    format_time(committed_.time) + reason + "\n");
}

}  // namespace vcomp::runtime
