#include "runtime/parallel/worker.h"

#include <algorithm>

#include "ivf/foreign.h"

namespace vcomp::runtime {
namespace {

constexpr std::chrono::microseconds kLongestWait{2000};
/// A step counts against the memory limit even if it makes nothing, so that a silent partition with no
/// inputs cannot run ahead for ever while others wait for it to block.
constexpr uint64_t kBytesPerStep = 16;

bool may_call_foreign(const ivf::Model& model) {
  return std::ranges::any_of(model.processes,
                             [](const ivf::Process& process) { return process.group == 0; }) &&
         !ivf::foreign_targets(model).empty();
}

}  // namespace

Worker::Worker(const Setup& setup, const ProtocolKind& kind, uint32_t index, Endpoint& endpoint,
               Coordinator* coordinator)
    : setup_(setup),
      kind_(kind),
      jitter_(setup.options.jitter == 0 ? nullptr
                                        : make_jittery(endpoint, scramble(setup.options.jitter) + index)),
      endpoint_(jitter_ ? *jitter_ : endpoint),
      post_(endpoint_, index, setup.partitions),
      coordinator_(coordinator),
      leash_(setup.options.memory_limit / setup.partitions) {}

void Worker::run(const std::function<void()>& loaded) {
  attempt([&] { load(); });
  loaded();
  if (is_simulating_) attempt([&] { simulate(); });
  is_simulating_ = false;
  wait_until([&] { return is_stopped_; });
  if (partition_) attempt([&] { partition_->close(last_); });
  give_account();
  if (coordinator_ != nullptr) wait_until([&] { return coordinator_->is_done(); });
  is_loaded_ = false;
  protocol_.reset();
  partition_.reset();
}

void Worker::load() {
  Stopwatch watch;
  Partition& partition = partition_.emplace(setup_, post_.self());
  // A foreign call cannot be taken back, so its partition never runs ahead of one that may end the run.
  if (may_call_foreign(partition.model())) leash_ = Leash(0);
  protocol_ =
      kind_.make({partition, post_, census_.emplace(partition, post_), setup_.options, account_.protocol});
  account_.load_seconds = watch.lap();
  is_simulating_ = true;
  is_loaded_ = true;
}

void Worker::simulate() {
  while (true) {
    poll();
    if (is_stopped_) return;
    const bool is_safe = partition_->can_step(protocol_->horizon());
    if (is_safe && !leash_.holds(partition_->next())) {
      is_held_ = false;
      step();
      continue;
    }
    if (is_safe) {
      account_.stalls += std::exchange(is_held_, true) ? 0 : 1;
      census_->request();
    }
    block();
  }
}

void Worker::step() {
  Partition& partition = *partition_;
  partition.step();
  has_news_ = true;
  if (partition.has_halted()) lower_end(successor(partition.now()));
  partition.take_events([&](uint32_t output, Moment moment, std::string_view events) {
    ++account_.messages;
    sent_bytes_ += sizeof moment + events.size();
    protocol_->send_events(output, moment, events);
  });
  protocol_->on_step();
  if (partition.is_open()) return;
  sent_bytes_ += kBytesPerStep;
  if (leash_.note(partition.now(), sent_bytes_ + partition.held_bytes())) census_->request();
}

void Worker::block() {
  const Horizon horizon = protocol_->horizon();
  protocol_->on_blocked();
  if (protocol_->horizon() != horizon) return;
  const bool may_be_done = has_news_ && partition_->next() == kNoMoment;
  const bool is_done = may_be_done && (is_limited_ || horizon.all >= partition_->end());
  if (is_done || (!endpoint_.wait(kLongestWait) && may_be_done)) {
    has_news_ = false;
    census_->request();
  }
}

void Worker::tick(int signal) {
  if (signal != 0) signal_ = signal;
  ticked_ = true;
}

void Worker::answer_tick() {
  ticked_ = false;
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
    case Message::Interrupt:
    case Message::Abort:
    case Message::Account:
      return coordinator_->on_message(post_, from, kind, body);
    case Message::Stop:
      last_ = body.get<std::optional<Stamp>>();
      is_stopped_ = true;
      is_simulating_ = false;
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
    default: {
      const auto all = body.get<Standing>();
      leash_.commit(all.unfinished);
      partition_->commit(all.unfinished);
      protocol_->on_census(all);
    }
  }
}

/// Each partition passes the news on before it can promise anything that rests on it.
void Worker::lower_end(Moment end) {
  is_limited_ = has_news_ = true;
  if (partition_->limit(end)) post_.send_to_all(Message::Limit, end);
}

void Worker::wait_until(const std::function<bool()>& condition) {
  for (poll(); !condition(); poll()) endpoint_.wait(kLongestWait);
}

void Worker::attempt(const std::function<void()>& work) {
  try {
    work();
  } catch (...) {
    const Ending ending =
        current_ending(Reporter(setup_.model, setup_.options, {}), setup_.environment.program);
    post_.send(kCoordinator, Message::Abort, ending.message, ending.exit_code);
  }
}

void Worker::give_account() {
  if (partition_) {
    account_.kernel = partition_->counts();
    account_.exported_events = partition_->exported_events();
    account_.last_time = partition_->now().time;
    account_.last_timeout = partition_->last_timeout();
  }
  account_.batches = post_.batch_count();
  if (!setup_.options.stats.empty()) account_.peak_memory_bytes = peak_memory_bytes();
  post_.send(kCoordinator, Message::Account, partition_ && !last_ ? partition_->journal().unshipped() : "",
             account_);
}

uint32_t Worker::running_process() const { return is_loaded_ ? partition_->running_process() : ivf::kNone; }

}  // namespace vcomp::runtime
