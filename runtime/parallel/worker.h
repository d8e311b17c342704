// The life of one partition's thread, with the one loop that serves every protocol.
#pragma once

#include <atomic>

#include "runtime/analysis/oracle/recorder.h"
#include "runtime/parallel/alarm.h"
#include "runtime/parallel/coordinator.h"
#include "runtime/parallel/leash.h"
#include "runtime/sync/protocol.h"

namespace vcomp::runtime {

class Worker {
 public:
  Worker(const Setup& setup, const ProtocolKind& kind, uint32_t index, Endpoint& endpoint);

  /// False if it has failed, which `run` will report.
  bool load();
  /// Simulates until the coordinator says to stop. Partition kCoordinator's has that; the others have null.
  /// `start` may be null, and the run is so many seconds old.
  void run(Coordinator* coordinator, std::shared_ptr<Handover> start, double seconds);
  void unload();

  // For other threads.
  /// Asks for attention, with the number of a signal that has come, or 0.
  void tick(int signal);
  /// The process that is running, in the whole model, or ivf::kNone. Only of use if it never waits.
  [[nodiscard]] uint32_t running_process() const;

 private:
  void simulate();
  void step();
  void block();
  [[nodiscard]] bool is_fenced() const;
  void answer_tick();
  void poll();
  void dispatch(uint32_t from, Message kind, ByteReader& body);
  void dispatch_to_partition(uint32_t from, Message kind, ByteReader& body);
  void on_result(const CensusResult& result);
  void lower_end(Moment end);
  void wait_until(const std::function<bool()>& condition);
  void wait_within_step(const std::function<bool()>& condition);
  bool attempt(const std::function<void()>& work);
  void report_failure();
  void give_account();

  const Setup& setup_;
  const ProtocolKind& kind_;
  std::unique_ptr<Endpoint> jitter_;
  Endpoint& endpoint_;
  Post post_;
  Coordinator* coordinator_ = nullptr;
  Timesheet timesheet_;
  std::optional<Partition> partition_;
  std::optional<Census> census_;
  std::unique_ptr<Protocol> protocol_;
  std::optional<OracleRecorder> oracle_recorder_;
  Leash leash_;
  Account account_;
  Alarm alarm_;
  std::optional<Ending> failure_;

  uint64_t sent_bytes_ = 0;
  bool is_simulating_ = false;
  bool is_limited_ = false;  ///< Some partition has halted.
  bool is_held_ = false;
  bool has_news_ = true;  ///< Since it last asked whether the run is over.
  bool owes_profile_ = false;
  Time fence_ = kNever;
  Time hold_ = kNever;
  std::optional<StopOrder> stopped_;
  uint32_t farewells_ = 0;

  std::chrono::steady_clock::time_point unanswered_since_;  ///< The ticking thread's own.
  std::atomic<bool> ticked_{false};
  std::atomic<int> signal_{0};
  std::atomic<bool> is_loaded_{false};
};

}  // namespace vcomp::runtime
