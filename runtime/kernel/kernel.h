// The sequential simulation kernel: one partition's signals, processes and event queue (LRM 14.7.5).
#pragma once

#include <atomic>
#include <memory>

#include "ivf/machine.h"
#include "runtime/kernel/border.h"
#include "runtime/kernel/clock_groups.h"
#include "runtime/kernel/copies.h"
#include "runtime/kernel/transactions.h"

namespace vcomp::runtime {

/// Signals or processes still change after the limit of delta cycles.
class EndlessDeltas : public std::runtime_error {
 public:
  static constexpr size_t kNamed = 8;

  EndlessDeltas() : std::runtime_error("endless delta cycles") {}
  Time time = 0;
  std::vector<ivf::NetRange> changing;  ///< A byte of each of a few nets.
  std::vector<uint32_t> resuming;       ///< A few processes.
};

/// Whatever a body or the host throws passes through; the kernel may then only be read, or restored.
class Kernel {
 public:
  struct Settings {
    bool plain = false;  ///< No gates, copies, clock groups, skipped activations or dropped transactions.
    uint64_t delta_limit = UINT64_MAX;
    bool count_events = false;
    std::vector<Observer*> observers;
    Border border;
    const ivf::Lore* lore =
        nullptr;  ///< Of an earlier kernel with the same bodies, which makes loading quicker.
    ivf::Lore* new_lore = nullptr;  ///< Takes what this one finds.
  };
  struct Counts {
    uint64_t events = 0;  ///< Whole only with Settings::count_events.
    uint64_t activations = 0;
    uint64_t cycles = 0;
    uint64_t gates = 0;
    uint64_t copies = 0;
    uint64_t clocked = 0;
    uint64_t skippable = 0;
  };
  /// A value for a byte that no process drives.
  struct Input {
    uint32_t address;
    uint8_t value;
  };
  struct Snapshot;
  class Stepper;
  class Imager;
  class Tracer;
  class Rewinder;

  /// The model's slots, connections and initial values are not needed afterwards.
  Kernel(ivf::Machine& machine, const Settings& settings);
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;

  /// Runs every time step up to and including `limit`, and the initialisation first if it is still to do.
  /// Gives false if it stopped early, between two cycles, because `pause` was set.
  bool run(Time limit, const std::atomic<bool>* pause = nullptr);
  /// Assigns with no delay at a time still to come, as a process that resumed then would. One set at a time.
  void assign_at(Time time, std::vector<Input> inputs);

  /// Between runs. Open files and what observers have seen are not part of it.
  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;
  /// Of this same kernel.
  void restore(const Snapshot& snapshot);

  /// The running process has had an effect that the kernel cannot see.
  void note_effect() {
    if (running_ != kIdle) state_.ready.set(state_.groups.armed(running_));
  }

  [[nodiscard]] Moment moment() const { return state_.moment; }
  /// When one last expired. Unlike `moment`, this does not depend on entries left by cancelled transactions.
  [[nodiscard]] Time last_timeout() const { return state_.last_timeout; }
  /// An index into Model::processes, or ivf::kNone.
  [[nodiscard]] uint32_t running_process() const;
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// The current values, by address.
  [[nodiscard]] const uint8_t* values() const { return context_.signals; }
  [[nodiscard]] Counts counts() const;

 private:
  static constexpr uint32_t kIdle = ivf::kNone;

  /// A process that is activated by a call; indices are those of Plan::activated.
  struct Task {
    uint8_t* frame;
    const ivf::Routine* routine;
    uint32_t first_scan;
    uint32_t scan_count;
    uint32_t process;
    uint16_t watched_bytes;  ///< How much of its frame must not change for it to sleep.
    bool listens;
    uint8_t unused;  ///< Padding would make equal states differ.
  };
  static_assert(sizeof(Task) == 32);
  struct Timeout {
    Time deadline = kNever;
    Time entered = kNever;  ///< Its entry in the wheel, which may be early. It never needs a second one.
    Moment expired{kNever, 0};
  };
  /// All that changes during a run, besides the machine's memory.
  struct State {
    Moment moment;
    bool started = false;
    uint64_t cycle = 0;

    uint64_t activations = 0;
    ReadySet ready;
    Signals signals;
    Gates gates;
    ClockGroups groups;
    Transactions transactions;
    std::vector<Task> tasks;
    std::vector<Timeout> timeouts;
    Time last_timeout = 0;
    Time input_time = kNever;
    std::vector<Input> inputs;
    Wheel wheel;
  };
  class Loader;
  struct Services;

  void find_initial_values();
  void start_processes();
  bool finish_time_step(const std::atomic<bool>& pause);
  void update();
  void mature();
  void execute();
  void execute_untraced();
  void run_postponed();
  void update_past_limit();
  void activate(uint32_t task);
  void activate_untraced(uint32_t task);
  void start(uint32_t task);
  uint32_t* activate(Task& task, uint32_t index, const uint32_t* scans, uint32_t* next_scan);
  void activate_watched(const Task& task);
  void assign_inputs();

  void drive(uint32_t address, const uint8_t* from, uint32_t size);
  void schedule(uint32_t address, const uint8_t* from, uint32_t size, Time delay, Time reject);
  void set_timeout(uint32_t task, Time deadline);
  void expire(uint32_t task);
  [[nodiscard]] Target target_of(uint32_t task) const;

  ivf::Machine& machine_;
  ivf::Context& context_;
  uint32_t running_ = kIdle;
  uint64_t delta_limit_;
  ReadySet::Segment ordinary_;
  ReadySet::Segment relays_;
  ReadySet::Segment postponed_;
  ReadySet::Segment exports_;
  uint32_t first_relay_ = 0;
  uint32_t first_postponed_ = 0;
  std::vector<uint32_t> scans_;
  State state_;
  Bucket due_;
  Layout layout_;
  std::array<std::span<uint8_t>, 2> frames_;  ///< The loose ones, and those with anchors.
  Copies copies_;
  Counts counts_;
  Tracer* tracer_ = nullptr;
  std::vector<uint32_t> gate_processes_;
};

}  // namespace vcomp::runtime
