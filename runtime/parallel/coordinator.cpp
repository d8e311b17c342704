#include "runtime/parallel/coordinator.h"

#include "runtime/text.h"

namespace vcomp::runtime {

Coordinator::Coordinator(const Setup& setup, Terminal& terminal, Statistics& statistics)
    : setup_(setup), terminal_(terminal), statistics_(statistics), collector_(setup, terminal) {}

void Coordinator::on_message(Post& post, uint32_t from, Message kind, ByteReader& body) {
  const std::lock_guard lock(mutex_);
  switch (kind) {
    case Message::Report:
      standing_.include(body.get<Standing>());
      collector_.receive(from, body.rest());
      if (--awaited_ == 0 && !has_stopped_) end_census(post);
      break;
    case Message::Interrupt:
      signal_ = body.get<int>();
      start_census(post);
      break;
    case Message::Abort:
      if (!std::exchange(has_aborted_, true)) end({body.get<int>(), std::string(body.rest())});
      if (!has_stopped_) stop(post, Stamp{committed_});
      break;
    case Message::Account:
      accounts_.push_back(body.get<Account>());
      collector_.receive(from, body.rest());
      break;
    default:
      start_census(post);
  }
}

void Coordinator::on_tick(Post& post) {
  const std::lock_guard lock(mutex_);
  if (has_stopped_) return;
  start_census(post);
  attempt([&] { terminal_.flush(); });
  if (exit_code_ != 0) return stop(post, Stamp{committed_});
  statistics_.simulate_seconds += watch_.lap();
  if (statistics_.simulate_seconds >= Terminal::kSecondsBeforeProgress) {
    terminal_.show_progress(progress_text(committed_.time, setup_.options.stop_time));
  }
}

void Coordinator::start_census(Post& post) {
  is_requested_ = awaited_ != 0;
  if (is_requested_ || has_stopped_) return;
  awaited_ = setup_.partitions;
  standing_ = {};
  post.send_to_all(Message::Poll, ++round_);
}

void Coordinator::end_census(Post& post) {
  const Moment moment = standing_.unfinished;
  std::optional<Collector::Conclusion> conclusion;
  attempt([&] { conclusion = collector_.commit(moment); });
  if (conclusion) {
    end(conclusion->ending);
    return stop(post, conclusion->stamp);
  }
  if (exit_code_ != 0) return stop(post, Stamp{committed_});
  if (moment == kNoMoment) return stop(post, std::nullopt);
  committed_ = moment;
  if (signal_ != 0) {
    end(interrupted(signal_, moment.time, setup_.environment.program));
    return stop(post, Stamp{moment});
  }
  post.send_to_all(Message::Result, standing_);
  if (is_requested_) start_census(post);
}

void Coordinator::stop(Post& post, const std::optional<Stamp>& last) {
  has_stopped_ = true;
  last_ = last;
  statistics_.simulate_seconds += watch_.lap();
  post.send_to_all(Message::Stop, last);
}

void Coordinator::attempt(const std::function<void()>& step) {
  try {
    step();
  } catch (...) {
    end(current_ending(Reporter(setup_.model, setup_.options, {}), setup_.environment.program));
  }
}

void Coordinator::end(const Ending& ending) {
  if (!ending.message.empty()) terminal_.print_error(ending.message);
  if (exit_code_ == 0) exit_code_ = ending.exit_code;
}

Time Coordinator::end_time(Time Account::*latest_of) const {
  if (last_) return last_->moment.time;
  const auto stop_time = static_cast<Time>(setup_.options.stop_time);
  if (setup_.stimulus) {
    const auto period = static_cast<Time>(setup_.options.period);
    return setup_.stimulus->count() > stop_time / period ? stop_time : setup_.stimulus->count() * period;
  }
  if (stop_time != kEndOfTime) return stop_time;
  Time latest = 0;
  for (const Account& account : accounts_) latest = std::max(latest, account.*latest_of);
  return latest;
}

int Coordinator::collect() {
  const std::lock_guard lock(mutex_);
  if (!last_) attempt([&] { collector_.commit(kNoMoment); });
  statistics_.end_time = end_time(&Account::last_time);
  attempt([&] { collector_.close_waveform(end_time(&Account::last_timeout)); });
  attempt([&] {
    collector_.print_digest();
    terminal_.flush();
  });
  if (setup_.options.stats.empty()) return exit_code_;
  sum_accounts();
  statistics_.collect_seconds = watch_.lap();
  attempt([&] { write_statistics(statistics_, setup_.options.stats); });
  return exit_code_;
}

void Coordinator::sum_accounts() {
  using Counts = Kernel::Counts;
  Account total;
  for (const Account& account : accounts_) {
    for (const auto count : {&Counts::events, &Counts::activations, &Counts::cycles, &Counts::gates,
                             &Counts::copies, &Counts::clocked, &Counts::skippable}) {
      total.kernel.*count += account.kernel.*count;
    }
    for (const auto count :
         {&Account::messages, &Account::exported_events, &Account::batches, &Account::stalls}) {
      total.*count += account.*count;
    }
    total.protocol.null_messages += account.protocol.null_messages;
    total.protocol.deadlocks += account.protocol.deadlocks;
    total.protocol.rounds = std::max(total.protocol.rounds, account.protocol.rounds);
    total.peak_memory_bytes = std::max(total.peak_memory_bytes, account.peak_memory_bytes);
    total.load_seconds = std::max(total.load_seconds, account.load_seconds);
  }
  statistics_.counts = total.kernel;
  // The clock ran while the partitions loaded themselves.
  const double loading = std::min(total.load_seconds, statistics_.simulate_seconds);
  statistics_.distribute_seconds += loading;
  statistics_.simulate_seconds -= loading;
  for (const auto& [key, value] : {std::pair{"messages", total.messages},
                                   {"exported_events", total.exported_events},
                                   {"batches", total.batches},
                                   {"null_messages", total.protocol.null_messages},
                                   {"deadlocks", total.protocol.deadlocks},
                                   {"rounds", total.protocol.rounds},
                                   {"censuses", round_},
                                   {"stalls", total.stalls},
                                   {"peak_rank_memory_bytes", total.peak_memory_bytes}}) {
    statistics_.further.emplace_back(key, std::to_string(value));
  }
}

void Coordinator::abandon(const std::string& reason) {
  // It stays locked: the program is about to end.
  mutex_.lock();
  attempt([&] { collector_.close_waveform(0); });
  attempt([&] { terminal_.flush(); });
  if (has_stopped_) return;
  terminal_.print_error(setup_.environment.program + ": interrupted at " + format_time(committed_.time) +
                        reason + "\n");
}

}  // namespace vcomp::runtime
