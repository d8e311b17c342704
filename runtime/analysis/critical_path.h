// Gives each activation of a sequential run its earliest start on an ideal parallel machine.
#pragma once

#include "runtime/analysis/costs.h"
#include "runtime/analysis/path_tree.h"
#include "runtime/analysis/taps.h"
#include "runtime/kernel/tracer.h"

namespace vcomp::runtime {

struct CriticalPath {
  /// A stretch of the ideal machine's time.
  struct Slice {
    double work = 0;
    Time reached = 0;  ///< The simulated time of the first activation that got this far.
  };

  uint64_t processors = 0;
  bool is_partitioned = false;
  uint64_t activations = 0;
  double work = 0;
  double length = 0;
  std::vector<PathShare> shares;
  double slice_length = 0;
  std::vector<Slice> slices;

  [[nodiscard]] double speedup() const { return length == 0 ? 1 : work / length; }
  /// The mean number of busy processors. The last slice ends with the path.
  [[nodiscard]] double parallelism(size_t slice) const {
    const double start = static_cast<double>(slice) * slice_length;
    return slices[slice].work / std::min(slice_length, length - start);
  }
};

/// Passes a kernel's events on, as it must have its observers before it can have a tracer.
class EventRelay final : public Observer {
 public:
  std::function<void(const Change&)> receiver;

 private:
  void on_start(const Layout& /*layout*/, const uint8_t* /*values*/) override {}
  void on_change(const Change& change) override {
    if (receiver) receiver(change);
  }
  void on_hidden_change(const Change& change) override { on_change(change); }
};

class PathFinder final : public Kernel::Tracer {
 public:
  struct Machine {
    std::vector<uint32_t> homes;  ///< The processor of each process; empty if each has its own.
    uint32_t partitions = 0;
    double message_cost = 0;
    bool is_timed = false;
  };

  /// `events` must be among the kernel's observers.
  PathFinder(Kernel& kernel, EventRelay& events, Taps taps, const Costs& costs, Machine machine,
             size_t processes);
  ~PathFinder() override { events_.receiver = nullptr; }

  [[nodiscard]] CriticalPath result() const;

 private:
  /// The end of an activation.
  struct Mark {
    double time = 0;
    PathTree::Node path = PathTree::kEmpty;
    uint32_t processor = ivf::kNone;
  };
  /// A reader may share the processor of the latest cause, and then waits for the latest of any other.
  struct Causes {
    Mark latest;
    Mark elsewhere;

    void add(const Mark& mark);
  };
  struct Pending {
    Time time;
    Mark made;

    bool operator<(Time other) const { return time < other; }
  };
  struct Queue {
    std::vector<Pending> pending;  ///< By time. Some may have matured or been preempted.
    size_t limit = 0;
  };

  void on_activation(uint32_t process, double seconds) override;
  void on_change(const Change& change);
  [[nodiscard]] Mark earliest_start(uint32_t process, uint32_t processor) const;
  void note_transaction(const Transaction& transaction, const Mark& made);
  void prune(uint32_t strand);
  void add_work(double start, double end);
  void compact_paths();

  EventRelay& events_;
  Taps taps_;
  const Costs& costs_;
  Machine machine_;
  PathTree paths_;
  std::vector<Mark> processors_;  ///< When each is free.
  std::vector<Mark> processes_;   ///< The last activation of each.
  std::vector<Moment> moments_;   ///< And when that was.
  std::vector<Causes> causes_;    ///< For each tap.
  std::vector<Queue> queues_;     ///< For each strand.
  Mark end_;
  CriticalPath totals_;
};

}  // namespace vcomp::runtime
