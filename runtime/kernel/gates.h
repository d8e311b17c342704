// Runs gates and flip-flops from tables, with no call and no frame.
#pragma once

#include "runtime/kernel/signals.h"

namespace vcomp::runtime {

/// A gate has one inertial delay for each value, so its driver holds at most one transaction that matters: to
/// `projected`.
class Gates {
 public:
  Gates() = default;
  /// Gate i is `plan.gates[i]`. Adds a segment to the ready set, and its readers to the signals.
  Gates(const Plan& plan, const Layout& layout, uint8_t* planes, Signals& signals, ReadySet& ready);

  /// Where a flip-flop reads whether its clock has an edge.
  void set_edge_address(uint32_t gate, uint32_t address) { gates_[gate].inputs[0] = address; }
  /// Once the signals have all their readers: a gate wakes those of its output itself, where it can.
  void take_readers(const Layout& layout, Signals& signals);

  /// Has the next `evaluate` include these gates. The list must have kAppendSlack items to spare.
  void activate(const uint32_t* gates, uint32_t count) {
    active_count_ = append_items(active_.data() + active_count_, gates, count) - active_.data();
  }
  void activate_starters();
  /// Changes the outputs that are due.
  void mature(const Bucket& bucket, Signals& signals, ReadySet& ready);
  /// The gates that the next `evaluate` will run.
  std::span<const uint32_t> gather(ReadySet& ready) {
    ready.drain(segment_, [&](uint32_t entry) { active_[active_count_++] = entries_[entry]; });
    return {active_.data(), active_count_};
  }
  void evaluate(Time now, ReadySet& ready, Wheel& wheel) {
    if (!gather(ready).empty()) evaluate_active(now, wheel);
  }

  [[nodiscard]] size_t size() const { return gates_.size() - 1; }
  [[nodiscard]] uint32_t output(uint32_t gate) const { return gates_[gate].output; }
  /// The time of its transaction, or kNever.
  [[nodiscard]] Time due(uint32_t gate, const Wheel& wheel) const { return wheel.time_of(gates_[gate].due); }
  [[nodiscard]] uint8_t projected(uint32_t gate) const { return gates_[gate].projected; }
  /// Gives a gate its transaction, or with kNever the value that its output has already.
  void project(uint32_t gate, uint8_t value, Time time, Wheel& wheel) {
    gates_[gate].projected = value;
    gates_[gate].due = 0;
    if (time == kNever) return;
    Bucket& bucket = wheel.at(time);
    gates_[gate].due = bucket.id;
    bucket.gates.push_back(gate);
  }
  [[nodiscard]] uint64_t event_count() const { return event_count_; }
  [[nodiscard]] uint64_t evaluation_count() const { return evaluation_count_; }

  // For Kernel::Rewinder.
  void for_each_block(auto visit) { visit(gates_); }
  void transfer(auto& io) {
    io.prefix(active_, active_count_);
    io.tallies(event_count_, evaluation_count_);
  }

 private:
  static constexpr uint8_t kCounted = 1;   ///< Its net is not hidden.
  static constexpr uint8_t kExported = 2;  ///< Its events go through the signals' update.
  static constexpr uint8_t kManyFanouts = 4;
  static constexpr uint8_t kWakes = 8;        ///< It has readers that are not gates.
  static constexpr uint8_t kFanoutShift = 4;  ///< The rest of the flags count a few fanouts.

  struct alignas(32) Gate {
    std::array<uint32_t, ivf::kMaxPins> inputs;
    uint32_t output;
    uint32_t first_fanout;  ///< The next gate's is the end.
    uint32_t due;           ///< The bucket that holds its transaction, or 0.
    uint16_t kind;
    uint8_t projected;
    uint8_t flags;
  };
  static_assert(sizeof(Gate) == 32);
  struct Kind {
    uint32_t table;
    uint32_t delay_choices;
    ivf::GateDelays delays;
  };

  void add_kinds(const Plan& plan);
  void find_common_delay();
  void connect(const Plan& plan, const Layout& layout, Signals& signals, ReadySet& ready);
  template <size_t kInputs>
  uint32_t* find_changes();
  void evaluate_active(Time now, Wheel& wheel);

  uint8_t* planes_ = nullptr;
  ReadySet::Segment segment_;
  std::vector<Gate> gates_{1};  ///< With one to spare.
  std::vector<uint32_t> fanouts_;
  std::vector<uint32_t>
      entries_;  ///< For each target of the segment, a gate with a trigger that no gate drives.
  std::vector<uint32_t> first_wakes_;
  std::vector<Target> wakes_;
  std::vector<Target> woken_;
  std::vector<Kind> kinds_;
  std::vector<uint8_t> tables_;
  size_t most_inputs_ = 0;
  /// The delay of nearly all the gates, or -1. Their transactions enter the wheel together.
  int64_t common_delay_ = -1;
  std::vector<bool> starts_;

  std::vector<uint32_t> active_;  ///< May repeat a gate: a second evaluation changes nothing.
  size_t active_count_ = 0;
  uint64_t event_count_ = 0;
  uint64_t evaluation_count_ = 0;
};

}  // namespace vcomp::runtime
