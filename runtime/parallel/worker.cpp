#include "runtime/parallel/worker.h"

namespace vcomp::runtime {
namespace {

/// A step counts against the memory limit even if it makes nothing, so that a silent partition with no
/// inputs cannot run ahead for ever while others wait for it to block.
constexpr uint64_t kBytesPerStep = 16;

}  // namespace

Worker::Worker(const Setup& setup, const ProtocolKind& kind, uint32_t index, Endpoint& endpoint)
    : setup_(setup),
      kind_(kind),
      jitter_(setup.options.jitter == 0 ? nullptr
                                        : make_jittery(endpoint, scramble(setup.options.jitter) + index)),
      endpoint_(jitter_ ? *jitter_ : endpoint),
      post_(endpoint_, index, setup.terms.partitions),
      timesheet_(setup.options.analysis.needs_logbooks()),
      leash_(setup.options.memory_limit / setup.terms.partitions) {}

bool Worker::load() {
  is_loaded_ = attempt([&] {
    Partition& partition = partition_.emplace(setup_, post_.self());
    // It must not run ahead of a partition that may end the run.
    if (partition.may_call_foreign()) leash_ = Leash(0);
    protocol_ = kind_.make({partition, post_, census_.emplace(partition, post_, timesheet_), setup_.options,
                            account_.protocol, timesheet_,
                            [this](const std::function<bool()>& condition) { wait_within_step(condition); }});
    census_->attach(*protocol_);
    const AnalysisOptions& asked = setup_.options.analysis;
    if (asked.record_oracle.empty()) return;
    if (kind_.is_optimistic)
      throw UsageError("--record-oracle needs a conservative protocol, not " + std::string(kind_.name));
    oracle_recorder_.emplace(asked, OracleHeader::of(setup_.model, *setup_.cut, post_.self()));
  });
  return is_loaded_;
}

void Worker::run(Coordinator* coordinator, std::shared_ptr<Handover> start, double seconds) {
  coordinator_ = coordinator;
  timesheet_.start(seconds);
  const bool has_started = is_loaded_ && attempt([&] { partition_->start(start.get()); });
  start.reset();
  timesheet_.note(Logbook::kLoading, seconds);
  if (has_started) {
    if (setup_.terms.is_dynamic) fence_ = partition_->now().time;
    // A signal would cut short the sleeps of foreign code.
    if (kind_.is_optimistic && !partition_->may_call_foreign())
      alarm_.set(partition_->machine(), [this] { protocol_->on_long_step(); });
    is_simulating_ = true;
    attempt([&] { simulate(); });
    is_simulating_ = false;
    alarm_.clear();
  }
  report_failure();
  wait_until([&] { return stopped_.has_value(); });
  if (has_started) {
    attempt([&] {
      protocol_->on_stop(stopped_->last);
      partition_->close(stopped_->last, stopped_->pause.has_value());
      if (oracle_recorder_) oracle_recorder_->close(partition_->end(), stopped_->last);
    });
  }
  post_.send_to_all(Message::Farewell);
  wait_until([&] { return farewells_ == post_.partitions(); });
  give_account();
  if (coordinator_ != nullptr) wait_until([&] { return coordinator_->is_done(); });
}

void Worker::unload() {
  is_loaded_ = false;
  protocol_.reset();
  partition_.reset();
}

void Worker::simulate() {
  while (true) {
    poll();
    if (stopped_) return;
    if (owes_profile_) [[unlikely]] {
      owes_profile_ = false;
      partition_->start_profile();
    }
    const bool is_safe = protocol_->may_step();
    const bool is_leashed = is_safe && leash_.holds(partition_->next());
    if (is_safe && !is_leashed && !is_fenced()) {
      is_held_ = false;
      step();
      continue;
    }
    if (is_leashed && !std::exchange(is_held_, true)) ++account_.stalls;
    if (is_safe) census_->request();
    block();
  }
}

bool Worker::is_fenced() const {
  const Time fence = std::min(fence_, hold_);
  return fence != kNever && !partition_->is_open() && partition_->next().time > fence;
}

void Worker::step() {
  Partition& partition = *partition_;
  has_news_ = true;
  try {
    protocol_->step(std::min(fence_, hold_));
  } catch (const StepAbandoned&) {
    return;
  }
  if (partition.has_halted() && !kind_.is_optimistic) lower_end(successor(partition.now()));
  partition.take_events([&](uint32_t output, Moment moment, std::string_view events) {
    ++account_.messages;
    sent_bytes_ += sizeof moment + events.size();
    protocol_->send_events(output, moment, events);
  });
  protocol_->on_step();
  // A protocol that speculates answers for the memory of that.
  if (partition.is_open() || (kind_.is_optimistic && !protocol_->is_final())) return;
  sent_bytes_ += kBytesPerStep;
  if (leash_.note(partition.now(), sent_bytes_ + partition.held_bytes())) census_->request();
}

void Worker::block() {
  const Horizon horizon = protocol_->horizon();
  protocol_->on_blocked();
  if (protocol_->horizon() != horizon) return;
  const bool may_be_done = has_news_ && partition_->next() == kNoMoment;
  bool asks = may_be_done && (is_limited_ || horizon.all >= partition_->end());
  if (!asks) {
    const double start = timesheet_.now();
    asks = !endpoint_.wait(protocol_->patience()) && may_be_done;
    timesheet_.note(Logbook::kWaiting, start);
  }
  if (!asks) return;
  has_news_ = false;
  census_->request();
}

void Worker::tick(int signal) {
  if (signal != 0) signal_ = signal;
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kLongStep{20};
  if (!ticked_.exchange(true)) unanswered_since_ = Clock::now();
  if (Clock::now() - unanswered_since_ > kLongStep) alarm_.ring();
}

void Worker::answer_tick() {
  ticked_ = false;
  alarm_.silence();
  if (stopped_) return;
  if (const int signal = signal_.exchange(0)) post_.send(kCoordinator, Message::Interrupt, {}, signal);
  if (coordinator_ != nullptr) coordinator_->on_tick(post_);
}

void Worker::poll() {
  if (ticked_.load(std::memory_order_relaxed)) [[unlikely]]
    answer_tick();
  for (Batch batch; endpoint_.receive(batch);) {
    Post::unpack(batch.bytes, [&](Message kind, ByteReader& body) { dispatch(batch.from, kind, body); });
  }
}

void Worker::dispatch(uint32_t from, Message kind, ByteReader& body) {
  switch (kind) {
    case Message::Request:
    case Message::Report:
    case Message::Held:
    case Message::Interrupt:
    case Message::Abort:
    case Message::Account:
      return coordinator_->on_message(post_, from, kind, body);
    case Message::Stop:
      stopped_ = body.get<StopOrder>();
      is_simulating_ = false;
      return;
    case Message::Farewell:
      ++farewells_;
      return;
    default:
      if (is_simulating_) dispatch_to_partition(from, kind, body);
  }
}

void Worker::dispatch_to_partition(uint32_t from, Message kind, ByteReader& body) {
  switch (kind) {
    case Message::Events: {
      const uint32_t input = partition_->input_from(from);
      const auto moment = body.get<Moment>();
      census_->on_events(input, moment);
      if (oracle_recorder_) oracle_recorder_->note({moment, from, has_waking_event(body.rest())});
      return protocol_->receive_events(input, moment, body.rest());
    }
    case Message::Protocol:
      return protocol_->on_message(from, body);
    case Message::Limit:
      return lower_end(body.get<Moment>());
    case Message::Poll:
      return census_->on_poll(body.get<uint64_t>());
    case Message::Marker:
      return census_->on_marker(partition_->input_from(from), body.get<uint64_t>());
    case Message::Profile:
      owes_profile_ = true;
      return;
    case Message::Hold:
      protocol_->on_hold();
      return post_.send(kCoordinator, Message::Held, {}, hold_ = partition_->now().time);
    case Message::Pause:
      hold_ = kNever;
      return lower_end(body.get<Moment>());
    default:
      return on_result(body.get<CensusResult>());
  }
}

void Worker::on_result(const CensusResult& result) {
  census_->on_result();
  fence_ = result.fence;
  leash_.commit(result.committed);
  partition_->commit(result.committed);
  if (oracle_recorder_) oracle_recorder_->commit(result.committed);
  protocol_->on_census(result.all);
}

/// Each partition passes the news on before it can promise anything that rests on it.
void Worker::lower_end(Moment end) {
  is_limited_ = has_news_ = true;
  if (partition_->limit(end)) post_.send_to_all(Message::Limit, end);
}

void Worker::wait_until(const std::function<bool()>& condition) {
  for (poll(); !condition(); poll()) {
    const double start = timesheet_.now();
    endpoint_.wait(is_simulating_ ? protocol_->patience() : kLongestWait);
    timesheet_.note(Logbook::kWaiting, start);
  }
}

void Worker::wait_within_step(const std::function<bool()>& condition) {
  wait_until([&] { return stopped_ || condition(); });
  if (stopped_) throw StepAbandoned{};
}

bool Worker::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (...) {
    failure_ = current_ending(Reporter(setup_.model, setup_.options, {}), setup_.environment.program);
    return false;
  }
}

void Worker::report_failure() {
  if (failure_) post_.send(kCoordinator, Message::Abort, failure_->message, failure_->exit_code);
  failure_.reset();
}

void Worker::give_account() {
  ByteWriter piece;
  std::vector<ProcessTime> profile;
  if (is_loaded_) {
    account_.kernel = partition_->counts();
    account_.exported_events = partition_->exported_events();
    account_.last_time = partition_->last_time();
    account_.last_timeout = partition_->last_timeout();
    account_.has_more = partition_->has_more();
    profile = partition_->profile();
  }
  if (stopped_->pause) {
    const double start = timesheet_.now();
    attempt([&] {
      partition_->hand_over(*stopped_->pause, piece,
                            coordinator_ != nullptr ? &coordinator_->files() : nullptr);
    });
    timesheet_.note(Logbook::kLoading, start);
  }
  if (failure_) piece.clear();
  report_failure();
  account_.batches = post_.batch_count();
  if (!setup_.options.stats.empty()) account_.peak_memory_bytes = peak_memory_bytes();
  timesheet_.note(Logbook::kWork, timesheet_.now());
  ByteWriter tail;
  tail.put_sized(is_loaded_ && !stopped_->last ? partition_->journal().unshipped() : "");
  tail.put_sized(piece.view());
  tail.put_list<ProcessTime>(profile);
  tail.put(timesheet_.logbook().slice_seconds());
  tail.put_list(timesheet_.logbook().slices());
  post_.send(kCoordinator, Message::Account, tail.view(), account_);
}

uint32_t Worker::running_process() const { return is_loaded_ ? partition_->running_process() : ivf::kNone; }

}  // namespace vcomp::runtime
