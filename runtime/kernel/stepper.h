// Runs a kernel half a cycle at a time, so that events can cross its border between the two halves.
#pragma once

#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

/// Used in place of Kernel::run. The initialisation is the moment (0, 0).
class Kernel::Stepper {
 public:
  /// The drivers of some exports that can hold transactions.
  struct Drivers {
    std::vector<uint32_t> gates;
    std::vector<uint32_t> chunks;
  };

  explicit Stepper(Kernel& kernel) : kernel_(kernel), state_(kernel.state_) {}

  /// The next moment with work of the kernel's own, once the last one is finished.
  [[nodiscard]] Moment next() const;
  /// Updates signals and runs relays. Any moment after the last one and not after `next` will do.
  void begin(Moment moment);
  /// Visits the index of each export that has had an event since the last call.
  template <typename Visit>
  void take_exports(Visit visit) {
    state_.ready.drain(kernel_.exports_, visit);
  }
  /// Between `begin` and `finish`: the new value of a mirror.
  void import(uint32_t address, const uint8_t* from, uint32_t size) {
    for_each_piece(address, size,
                   [&](Piece piece) { state_.signals.stage(piece.chunk, piece.mask(), piece.place(from)); });
  }
  /// Between cycles; see Signals::force.
  void force(uint32_t address, const uint8_t* from, uint32_t size) {
    state_.signals.force(address, from, size);
  }
  [[nodiscard]] bool is_forced(uint32_t address, uint32_t size) const {
    return state_.signals.is_forced(address, size);
  }
  /// Runs the processes.
  void finish();
  /// When a time step is complete, for an image of it.
  void settle() {
    state_.signals.begin_cycle();
    state_.signals.end_time_step();
  }

  [[nodiscard]] Drivers drivers_of(std::span<const ivf::NetRange> ranges) const;
  /// No transaction that these now hold is due before this.
  [[nodiscard]] Time earliest_transaction(const Drivers& drivers) const;
  /// Those of some processes, which must be in order, that can have a timeout.
  [[nodiscard]] std::vector<uint32_t> tasks_of(std::span<const uint32_t> processes) const;
  [[nodiscard]] Time earliest_timeout(std::span<const uint32_t> tasks) const {
    Time earliest = kNever;
    for (const uint32_t task : tasks) earliest = std::min(earliest, state_.timeouts[task].deadline);
    return earliest;
  }
  /// Nothing at all is due before this, except for assignments with no delay.
  [[nodiscard]] Time earliest_entry() const { return state_.wheel.next_time(); }

 private:
  Kernel& kernel_;
  State& state_;
};

}  // namespace vcomp::runtime
