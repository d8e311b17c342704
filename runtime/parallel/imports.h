// The events that a partition has been sent, until its kernel takes them.
//
// An event on a waking wire must be taken at its own moment. One on a sampled wire wakes nothing, so it may
// come late, as long as it is there when one of the wire's readers next runs.
#pragma once

#include "runtime/kernel/stepper.h"
#include "runtime/parallel/events.h"
#include "runtime/partition/submodel.h"

namespace vcomp::runtime {

class Imports {
 public:
  Imports(const Submodel& part, const Kernel& kernel, Kernel::Stepper& stepper);

  [[nodiscard]] uint32_t count() const { return static_cast<uint32_t>(inputs_.size()); }
  [[nodiscard]] uint32_t sender(uint32_t input) const { return inputs_[input].sender; }
  /// Of the earliest events in the queues.
  [[nodiscard]] Moment next() const { return next_; }
  [[nodiscard]] bool wakes_at(Moment moment) const;

  /// The moments of one input must rise.
  void queue(uint32_t input, Moment moment, std::string_view events);
  /// For a moment that is past. Only the last value of each wire is kept.
  void keep_late(uint32_t input, std::string_view events);
  /// Gives the kernel the late events, and those of the moment.
  void take(Moment moment) {
    if (!late_.empty()) take_late();
    if (next_ == moment) take_queued();
  }

  /// Forgets what an input has queued.
  void unqueue(uint32_t input);
  /// Forgets all events.
  void clear();

 private:
  struct Wire {
    Place place;
    uint32_t late_at = ivf::kNone;  ///< Where in `late_values_`.
  };
  struct Input {
    uint32_t sender;
    std::vector<Wire> wires;
    ByteWriter queue;  ///< For each moment: that, a size, and the events.
    size_t taken = 0;
    Moment next = kNoMoment;
  };

  template <typename Visit>
  static void for_each_event(Input& input, std::string_view events, Visit visit);
  void take_late();
  void take_queued();

  Kernel::Stepper& stepper_;
  std::vector<Input> inputs_;
  Moment next_ = kNoMoment;
  std::vector<Wire*> late_;
  std::vector<uint8_t> late_values_;
};

}  // namespace vcomp::runtime
