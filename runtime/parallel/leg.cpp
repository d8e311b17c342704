#include "runtime/parallel/leg.h"

#include <unistd.h>

#include "runtime/launch.h"
#include "runtime/text.h"
#include "runtime/transport/core_pin.h"
#include "runtime/transport/mailbox.h"
#include "support/large_stack.h"

namespace vcomp::runtime {

Leg::Leg(Setup setup, const ProtocolKind& kind, Transport& transport, Proceedings& proceedings,
         bool is_polite)
    : setup_(std::move(setup)),
      proceedings_(proceedings),
      has_other_ranks_(transport.ranks() > 1),
      cores_(usable_cores()) {
  const uint32_t first = transport.rank() * setup_.options.threads;
  for (uint32_t thread = 0; thread < setup_.options.threads && first + thread < setup_.terms.partitions;
       ++thread)
    workers_.push_back(std::make_unique<Worker>(setup_, kind, first + thread, transport.endpoint(thread)));
  try {
    for (const auto& worker : workers_) {
      const auto thread = static_cast<uint32_t>(threads_.size());
      threads_.emplace_back([=, this, &worker] { work(*worker, thread, is_polite); });
    }
  } catch (...) {
    give_up();
  }
}

Leg::~Leg() {
  {
    const std::lock_guard lock(mutex_);
    if (gate_ == Gate::Shut) gate_ = Gate::Cancelled;
  }
  changed_.notify_all();
  join();
}

void Leg::join() {
  for (std::thread& thread : std::exchange(threads_, {})) thread.join();
}

bool Leg::await_loading() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return loaded_ == workers_.size(); });
  return !has_failed_;
}

void Leg::work(Worker& worker, uint32_t thread, bool is_polite) {
  try {
    run_on_large_stack([&] {
      std::optional<CorePin> pin;
      // Threads and programs that this one starts would inherit the pin.
      const bool pins = workers_.size() > 1 && setup_.environment.accelerator == nullptr;
      if (pins && !is_polite) pin.emplace(first_core_, thread);
      std::unique_lock turn = is_polite ? std::unique_lock(loading_turn_) : std::unique_lock<std::mutex>();
      const bool is_loaded = worker.load();
      turn = {};
      std::unique_lock lock(mutex_);
      // It is moved while it sleeps, or it would have to wait for its turn on the kernel's core.
      if (pins && is_polite)
        pinners_.emplace_back([&pin, thread, id = gettid()](int first) { pin.emplace(first, thread, id); });
      ++loaded_;
      has_failed_ |= !is_loaded;
      changed_.notify_all();
      changed_.wait(lock, [&] { return gate_ != Gate::Shut; });
      if (gate_ == Gate::Open) {
        std::shared_ptr<Handover> start = std::move(starts_.back());
        starts_.pop_back();
        lock.unlock();
        // With no core to spare, the system would again and again wake one thread on another's.
        if (workers_.size() != cores_ || setup_.wave) pin.reset();
        worker.run(thread == 0 && coordinator_ ? &*coordinator_ : nullptr, std::move(start), start_seconds_);
        lock.lock();
      }
      ++finished_;
      changed_.notify_all();
      lock.unlock();
      worker.unload();
    });
  } catch (...) {
    give_up();
  }
}

/// A partition has no thread, or cannot even send its error. The others would wait for it for ever.
void Leg::give_up() {
  mutex_.lock();
  const Ending ending =
      current_ending(Reporter(setup_.model, setup_.options, {}), setup_.environment.program);
  let_first_rank_speak();
  proceedings_.terminal.print_error(ending.message);
  std::_Exit(ending.exit_code);
}

LegOutcome Leg::run(std::optional<Handover> start, double seconds, Watchdog& watchdog, Steward* steward,
                    Totals& totals) {
  if (current_launch().rank == 0)
    coordinator_.emplace(setup_, proceedings_, start ? &*start : nullptr, steward);
  {
    const std::lock_guard lock(mutex_);
    starts_.assign(workers_.size(), start ? std::make_shared<Handover>(std::move(*start)) : nullptr);
    start_seconds_ = seconds;
    for (const int core = sched_getcpu(); const auto& pinner : pinners_) pinner(core);
    gate_ = Gate::Open;
  }
  changed_.notify_all();
  supervise(watchdog);
  return coordinator_ ? coordinator_->collect(totals) : LegOutcome{};
}

void Leg::supervise(Watchdog& watchdog) {
  using namespace std::chrono_literals;
  using Clock = std::chrono::steady_clock;
  // mpirun kills its ranks a second after it has warned them.
  const auto patience = has_other_ranks_ ? 500ms : 1500ms;
  const Clock::time_point began = Clock::now();
  // A young leg may be on trial, so it is watched closely.
  const auto period = [&]() -> Clock::duration {
    return setup_.terms.is_dynamic ? std::clamp<Clock::duration>((Clock::now() - began) / 4, 1ms, 8ms) : 50ms;
  };
  std::optional<Clock::time_point> interrupted_at;
  std::unique_lock lock(mutex_);
  while (!changed_.wait_for(lock, period(), [&] { return finished_ == workers_.size(); })) {
    const int signal = watchdog.answer();
    for (const auto& worker : workers_) worker->tick(signal);
    if (signal == 0) continue;
    if (!interrupted_at) interrupted_at = Clock::now();
    if (Clock::now() - *interrupted_at > patience) abandon(signal);
  }
}

/// A process never waits, or another rank is gone.
void Leg::abandon(int signal) {
  // A second signal ends the program at once, should this block.
  std::signal(signal, SIG_DFL);
  std::string reason;
  for (const auto& worker : workers_) {
    const uint32_t process = worker->running_process();
    if (process != ivf::kNone)
      reason = " in " + process_path(setup_.model, process) + ", which does not wait";
  }
  if (coordinator_) coordinator_->abandon(reason);
  let_first_rank_speak();
  std::raise(signal);
}

}  // namespace vcomp::runtime
