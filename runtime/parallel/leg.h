// The threads of one rank during one leg. They load their partitions, and then wait for the start.
#pragma once

#include <condition_variable>
#include <thread>

#include "runtime/parallel/worker.h"
#include "runtime/watchdog.h"

namespace vcomp::runtime {

class Leg {
 public:
  /// With `is_polite` the partitions load one after another, since a kernel is at work meanwhile.
  Leg(Setup setup, const ProtocolKind& kind, Transport& transport, Proceedings& proceedings, bool is_polite);
  /// Cancels the leg if it has not run.
  ~Leg();

  /// False if a partition has failed to load. `run` would then report that.
  bool await_loading();
  [[nodiscard]] const Cut& cut() const { return *setup_.cut; }
  /// Once loaded.
  void forget_cut() { setup_.cut.reset(); }
  /// Only rank 0 has a steward and an outcome. The run is so many seconds old.
  LegOutcome run(std::optional<Handover> start, double seconds, Watchdog& watchdog, Steward* steward,
                 Totals& totals);

 private:
  enum class Gate : uint8_t { Shut, Open, Cancelled };

  void work(Worker& worker, uint32_t thread, bool is_polite);
  [[noreturn]] void give_up();
  void supervise(Watchdog& watchdog);
  void abandon(int signal);
  void join();

  Setup setup_;
  Proceedings& proceedings_;
  bool has_other_ranks_;
  int first_core_ = sched_getcpu();
  uint32_t cores_;
  std::optional<Coordinator> coordinator_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<std::thread> threads_;
  std::mutex loading_turn_;

  std::mutex mutex_;  ///< Guards all below.
  std::condition_variable changed_;
  Gate gate_ = Gate::Shut;
  std::vector<std::shared_ptr<Handover>> starts_;  ///< Each worker takes one, so the last to start frees it.
  double start_seconds_ = 0;
  std::vector<std::function<void(int first_core)>> pinners_;  ///< Of the workers that have loaded politely.
  size_t loaded_ = 0;
  size_t finished_ = 0;
  bool has_failed_ = false;
};

}  // namespace vcomp::runtime
