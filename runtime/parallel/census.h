// A partition's part in finding the earliest moment that is unfinished anywhere, without stopping anyone.
//
// It is Chandy and Lamport's snapshot. On the coordinator's poll, or on the first marker, a partition notes
// where it stands and sends a marker down each output. Events that arrive ahead of an input's marker were
// under way, and count too. With the last marker it reports, and ships its journal. The result commits
// output, frees memory, detects the end, and lets a protocol jump over idle time.
#pragma once

#include "runtime/parallel/account.h"
#include "runtime/parallel/partition.h"
#include "runtime/parallel/post.h"
#include "runtime/parallel/timesheet.h"

namespace vcomp::runtime {

class Census {
 public:
  /// Knows where the partition stands, which under some protocols the partition itself does not.
  class Witness {
   public:
    virtual ~Witness() = default;
    [[nodiscard]] virtual Findings findings() const = 0;
  };

  Census(Partition& partition, Post& post, const Timesheet& timesheet)
      : partition_(partition), post_(post), timesheet_(timesheet), markers_(partition.input_count()) {}

  void attach(const Witness& witness) { witness_ = &witness; }

  /// A census will start after now.
  void request() {
    if (!std::exchange(has_requested_, true)) post_.send(kCoordinator, Message::Request, {});
  }

  void on_poll(uint64_t round);
  void on_marker(uint32_t input, uint64_t round);
  void on_result() { ++results_; }
  /// No census has noted where the partition stands, but for those whose results have come.
  [[nodiscard]] bool is_idle() const { return results_ == round_; }
  /// Events, or their cancellation.
  void on_events(uint32_t input, Moment moment) {
    if (markers_[input] != round_) standing_.include(Standing::of_import(moment));
  }

 private:
  void report();

  Partition& partition_;
  Post& post_;
  const Timesheet& timesheet_;
  const Witness* witness_ = nullptr;
  uint64_t round_ = 0;
  uint64_t results_ = 0;
  std::vector<uint64_t> markers_;  ///< The last round of each input.
  uint32_t awaited_ = 0;
  Standing standing_;
  bool has_requested_ = false;
};

}  // namespace vcomp::runtime
