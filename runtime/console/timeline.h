// Moves a run forwards a cycle at a time, and backwards by way of snapshots.
#pragma once

#include <functional>

#include "runtime/checkpoint/keeper.h"
#include "runtime/kernel/stepper.h"

namespace vcomp::runtime {

class Timeline {
 public:
  /// Forces a byte to each of two values in turn.
  struct Clock {
    uint32_t address = 0;
    std::array<uint8_t, 2> levels{};
    Time half_period = 0;
    Time next_edge = 0;
  };

  /// The kernel has not started. `digest` may be null.
  Timeline(ivf::Machine& machine, Kernel& kernel, Digest* digest);

  /// Runs the initialisation.
  void start();
  /// Starts again from a checkpoint of this model.
  void restart(const Keeper& keeper, const Checkpoint& checkpoint);

  /// May be later than the last cycle.
  [[nodiscard]] Time now() const { return now_.time; }
  [[nodiscard]] uint64_t delta() const { return now_.delta; }
  /// Whether no cycle is left at the present time.
  [[nodiscard]] bool is_settled() const { return next().time > now_.time; }
  /// Runs the next cycle, unless that comes after `limit` or there is none. What the design throws passes.
  bool cycle(Time limit);
  /// Lets time pass up to `time`, before which there is no cycle.
  void idle_until(Time time);

  // Each of these takes effect in the next delta cycle. Call `mark_change` after them.
  /// A null `value` releases the bytes, and stops their clocks.
  void force(uint32_t address, const uint8_t* value, uint32_t size);
  void assign(const std::vector<Kernel::Input>& inputs);
  void add_clock(Clock clock);
  [[nodiscard]] bool is_forced(uint32_t address, uint32_t size) const {
    return stepper_.is_forced(address, size);
  }

  /// Keeps a snapshot, which only saves time when going back.
  void mark() { add_mark(false); }
  /// Keeps one that no replay may pass, since the user has changed the run.
  void mark_change() { add_mark(true); }
  [[nodiscard]] Time earliest() const { return marks_.front().now.time; }
  /// Returns to the latest snapshot that is not after `time`, and forgets the later ones.
  void rewind(Time time);

 private:
  struct Mark {
    Moment now;
    bool is_change;
    std::shared_ptr<const Kernel::Snapshot> kernel;
    std::vector<FileState> files;
    uint64_t digest;
    std::vector<Clock> clocks;
  };

  [[nodiscard]] Moment next() const;
  void run(Moment moment);
  void reach_now();
  void add_mark(bool is_change);
  void drop_mark();

  ivf::Machine& machine_;
  Kernel& kernel_;
  Kernel::Stepper stepper_;
  Digest* digest_;
  std::shared_ptr<const Kernel::Snapshot> unstarted_;
  Moment now_;
  std::vector<Clock> clocks_;
  std::vector<Mark> marks_;
};

}  // namespace vcomp::runtime
