// The ways in which one activation can be the cause of another.
#pragma once

#include "runtime/analysis/lists.h"
#include "runtime/kernel/plan.h"
#include "runtime/partition/wiring.h"

namespace vcomp::runtime {

/// A *tap* is something that processes depend on: a range of bytes that they read, the transactions of such a
/// range, or the variables and files that a group shares. All readers of one range share a tap, so a clock's
/// event costs the same however many wait for it. A *strand* is a run of bytes with the same driver and taps.
class Taps {
 public:
  Taps(const ivf::Model& model, const Wiring& wiring, const Layout& layout);

  [[nodiscard]] uint32_t count() const { return count_; }
  [[nodiscard]] uint32_t strand_count() const { return static_cast<uint32_t>(drivers_.size()); }
  [[nodiscard]] uint32_t strand_at(uint32_t address) const;
  /// Its first address, which is also the end of the strand before.
  [[nodiscard]] uint32_t start(uint32_t strand) const { return starts_[strand]; }
  /// ivf::kNone if no process drives it.
  [[nodiscard]] uint32_t driver(uint32_t strand) const { return drivers_[strand]; }

  /// What an event on the strand reaches.
  [[nodiscard]] std::span<const uint32_t> on(uint32_t strand) const { return on_strands_.of(strand); }
  [[nodiscard]] std::span<const uint32_t> read_by(uint32_t process) const { return reads_.of(process); }
  /// What each of its activations reaches, with or without an event.
  [[nodiscard]] std::span<const uint32_t> touched_by(uint32_t process) const { return touches_.of(process); }

 private:
  uint32_t count_ = 0;
  std::vector<uint32_t> starts_;
  std::vector<uint32_t> drivers_;
  Lists<uint32_t> on_strands_;
  Lists<uint32_t> reads_;
  Lists<uint32_t> touches_;
};

}  // namespace vcomp::runtime
