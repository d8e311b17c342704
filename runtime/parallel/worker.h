// The life of one partition's thread, with the one loop that serves every protocol.
#pragma once

#include <atomic>

#include "runtime/parallel/coordinator.h"
#include "runtime/parallel/leash.h"
#include "runtime/sync/protocol.h"

namespace vcomp::runtime {

class Worker {
 public:
  /// Partition kCoordinator's has the coordinator; the others have null.
  Worker(const Setup& setup, const ProtocolKind& kind, uint32_t index, Endpoint& endpoint,
         Coordinator* coordinator);

  /// Loads the partition, calls `loaded`, and simulates until the coordinator says to stop.
  void run(const std::function<void()>& loaded);

  // For other threads.
  /// Asks for attention, with the number of a signal that has come, or 0.
  void tick(int signal);
  /// The process that is running, in the whole model, or ivf::kNone. Only of use if it never waits.
  [[nodiscard]] uint32_t running_process() const;

 private:
  void load();
  void simulate();
  void step();
  void block();
  void answer_tick();
  void poll();
  void dispatch(uint32_t from, Message kind, ByteReader& body);
  void dispatch_to_partition(uint32_t from, Message kind, ByteReader& body);
  void lower_end(Moment end);
  void wait_until(const std::function<bool()>& condition);
  void attempt(const std::function<void()>& work);
  void give_account();

  const Setup& setup_;
  const ProtocolKind& kind_;
  std::unique_ptr<Endpoint> jitter_;
  Endpoint& endpoint_;
  Post post_;
  Coordinator* coordinator_;
  std::optional<Partition> partition_;
  std::optional<Census> census_;
  std::unique_ptr<Protocol> protocol_;
  Leash leash_;
  Account account_;

  uint64_t sent_bytes_ = 0;
  bool is_simulating_ = false;
  bool is_limited_ = false;  ///< Some partition has halted.
  bool is_held_ = false;
  bool has_news_ = true;  ///< Since it last asked whether the run is over.
  bool is_stopped_ = false;
  std::optional<Stamp> last_;

  std::atomic<bool> ticked_{false};
  std::atomic<int> signal_{0};
  std::atomic<bool> is_loaded_{false};
};

}  // namespace vcomp::runtime
