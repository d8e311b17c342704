// All of a partition's state that a rollback puts back, but for its files and its mail.
#pragma once

#include "runtime/kernel/image.h"
#include "runtime/kernel/rewinder.h"
#include "runtime/parallel/partition.h"

namespace vcomp::runtime {

class Partition::Rewinder {
 public:
  explicit Rewinder(Partition& partition) : partition_(partition) {}

  /// Memory is watched from the first call on, which must come between moments.
  Shadow& shadow() { return (kernel_ ? *kernel_ : kernel_.emplace(partition_.kernel_)).shadow(); }
  /// Between moments, once there is a shadow: what that does not hold.
  Ledger capture() {
    Ledger ledger;
    Ledger::Writer writer(ledger);
    transfer(writer);
    return ledger;
  }
  /// When memory is back, even from the middle of a step. The partition then has no imports.
  void restore(const Ledger& ledger) {
    Ledger::Reader reader(ledger);
    transfer(reader);
    kernel_->resume();
    partition_.is_open_ = partition_.has_halted_ = false;
    partition_.take_events([](uint32_t, Moment, std::string_view) {});
    partition_.imports_.clear();
    partition_.event_cost_.waive(partition_.counts().activations);
  }

  void unqueue(uint32_t input) { partition_.imports_.unqueue(input); }
  [[nodiscard]] Stamp stamp() const { return partition_.recorder_.stamp(); }
  FileUndo& file_undo() { return partition_.file_undo_; }
  /// The state as a checkpoint sees it, which owes nothing to the shadow or the ledger.
  [[nodiscard]] Image image() const {
    return Kernel::Imager(partition_.kernel_).capture(partition_.now_.time);
  }

 private:
  void transfer(auto& io) {
    kernel_->transfer(io);
    io.values(partition_.now_, partition_.own_next_);
    io.tallies(partition_.exported_events_);
    if (partition_.feed_) partition_.feed_->transfer(io);
    for (Output& output : partition_.outputs_) {
      output.waking.transfer(io);
      output.all.transfer(io);
    }
  }

  Partition& partition_;
  std::optional<Kernel::Rewinder> kernel_;
};

}  // namespace vcomp::runtime
