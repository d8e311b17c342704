// How soon a partition's own work can make an event on some of its exports.
#pragma once

#include "runtime/kernel/stepper.h"
#include "runtime/parallel/moments.h"
#include "runtime/partition/lookahead.h"

namespace vcomp::runtime {

class Outlook {
 public:
  Outlook(std::span<const ivf::NetRange> wires, const Lookahead& lookahead, const Kernel::Stepper& stepper)
      : stepper_(stepper),
        from_drivers_(lookahead.from_drivers),
        from_inputs_(lookahead.from_inputs),
        drivers_(stepper.drivers_of(wires)) {
    if (!lookahead.causes) return;
    causes_ = {stepper.drivers_of(lookahead.causes->outputs), stepper.tasks_of(lookahead.causes->processes)};
  }

  [[nodiscard]] Time from_inputs() const { return from_inputs_; }

  /// `work` is the next moment at which processes may run, and `unsent` the next whose update is to come.
  [[nodiscard]] Moment earliest_event(Moment work, Moment unsent) const {
    const Moment known = std::max(unsent, Moment{quiet_until_, 0});
    if (from_drivers_ == 0 || unsent == Moment{}) return known;
    Moment bound = after(work, from_drivers_);
    if (known < bound && stepper_.earliest_entry() < bound.time) {
      bound.time = std::min(bound.time, stepper_.earliest_transaction(drivers_));
    }
    return std::max(known, bound);
  }

  /// When a time step has settled. If only a few processes can lead to the wires, such as a clock generator
  /// and some flip-flops, the wires are quiet until one of those has something due, however busy the rest
  /// are.
  void review(Time now, Time next_vector) {
    if (!causes_ || quiet_until_ > now) return;
    quiet_until_ = std::min({next_vector, stepper_.earliest_transaction(causes_->drivers),
                             stepper_.earliest_timeout(causes_->tasks)});
  }
  void on_waking_import() {
    if (from_inputs_ != kNever) quiet_until_ = 0;
  }

  void transfer(auto& io) { io.values(quiet_until_); }

 private:
  struct Causes {
    Kernel::Stepper::Drivers drivers;
    std::vector<uint32_t> tasks;
  };

  const Kernel::Stepper& stepper_;
  Time from_drivers_;
  Time from_inputs_;
  Kernel::Stepper::Drivers drivers_;
  std::optional<Causes> causes_;
  Time quiet_until_ = 0;
};

}  // namespace vcomp::runtime
