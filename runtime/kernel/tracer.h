// Times each activation of a kernel, which runs several times slower meanwhile.
#pragma once

#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

/// It is attached for as long as it lives. Make and destroy it between cycles.
class Kernel::Tracer {
 public:
  explicit Tracer(Kernel& kernel);
  virtual ~Tracer();
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;

  // The kernel calls these in place of its own.
  virtual void execute();
  virtual void activate(uint32_t task);

 protected:
  /// An assignment with a delay.
  struct Transaction {
    uint32_t address;
    uint32_t size;
    Time time;
    bool is_alone;  ///< Its driver now holds no other.
  };

  /// Just after it. Gates and copies run in batches, and share the time evenly. A gate may come twice.
  virtual void on_activation(uint32_t process, double seconds) = 0;

  // What the kernel would do with no tracer, as fast.
  void execute_unwatched();
  void activate_unwatched(uint32_t task) { kernel_.activate_untraced(task); }

  /// Spares the clock: every activation then takes 0 seconds.
  void stop_timing() { is_timing_ = false; }
  /// Makes `transactions` work.
  void watch_transactions();
  /// In `on_activation`: those that it made.
  [[nodiscard]] std::span<const Transaction> transactions() const { return transactions_; }
  /// Visits the time of each transaction that a chunk holds, but for those of gates.
  template <typename Visit>
  void for_each_pending(uint32_t chunk, Visit visit) const {
    kernel_.state_.transactions.for_each(chunk, [&](Time time, Mask, const Chunk&) { visit(time); });
  }
  /// What it costs to read the clock.
  [[nodiscard]] double clock_seconds() const { return clock_seconds_; }

  Kernel& kernel_;

 private:
  template <typename Work>
  double seconds_each(Work work);
  void evaluate_gates();
  static void schedule(ivf::SignalContext& context, const uint8_t* driver, const uint8_t* from, int64_t size,
                       int64_t delay, int64_t reject);

  std::vector<uint32_t> batch_;
  std::vector<uint8_t> projections_;  ///< Of the batch of gates, before it ran.
  std::vector<Transaction> transactions_;
  decltype(&schedule) kernels_schedule_ = nullptr;  ///< Set while transactions are watched.
  double clock_seconds_;
  bool is_timing_ = true;
};

/// The seconds that each process has taken.
class Profiler final : public Kernel::Tracer {
 public:
  Profiler(Kernel& kernel, size_t processes) : Tracer(kernel), seconds_(processes) {}

  [[nodiscard]] const std::vector<float>& seconds() const { return seconds_; }

 private:
  void on_activation(uint32_t process, double seconds) override {
    seconds_[process] += static_cast<float>(seconds);
  }

  std::vector<float> seconds_;
};

}  // namespace vcomp::runtime
