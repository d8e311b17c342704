// Puts a partition's output, its part of the digest and its waveform changes into its journal.
#pragma once

#include <optional>

#include "runtime/kernel/kernel.h"
#include "runtime/observe/digest.h"
#include "runtime/parallel/journal.h"
#include "runtime/parallel/setup.h"

namespace vcomp::runtime {

class Recorder final : public Observer {
 public:
  Recorder(const Setup& setup, const Submodel& part);

  [[nodiscard]] bool watches_signals() const { return digest_ || wave_ != nullptr; }
  void attach(const Kernel& kernel) { kernel_ = &kernel; }
  /// Says which half of a cycle the kernel is about to run.
  void enter(Moment moment, bool is_update) {
    moment_ = moment;
    is_update_ = is_update;
  }
  /// Of what the kernel is doing now.
  [[nodiscard]] Stamp stamp() const;

  void on_start(const Layout& layout, const uint8_t* values) override;
  void on_change(const Change& change) override;
  /// Moves the changes that have been seen into the journal.
  void flush() {
    if (has_changes_) flush_changes();
  }
  /// Entries must come in order, so the changes go first.
  Journal& journal() {
    flush();
    return journal_;
  }

  [[nodiscard]] uint64_t unshipped_bytes() const { return journal_.unshipped().size(); }

 private:
  void add_run(uint32_t address, const uint8_t* values, uint32_t size);
  void flush_changes();

  const Submodel& part_;
  const Gathering* wave_;
  const Kernel* kernel_ = nullptr;
  Journal journal_;
  Moment moment_;
  bool is_update_ = true;

  bool has_changes_ = false;
  uint32_t changed_by_ = ivf::kNone;  ///< The relay, if any.
  Stamp changed_at_;
  std::optional<Digest> digest_;
  Zeroed<Mask> traced_;        ///< For each chunk.
  Zeroed<uint32_t> gathered_;  ///< For each traced byte, its address at the coordinator.
  ByteWriter runs_;
};

}  // namespace vcomp::runtime
