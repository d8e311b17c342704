// Bounds the memory that a partition fills by running ahead of the others.
#pragma once

#include <deque>

#include "runtime/parallel/moments.h"

namespace vcomp::runtime {

/// Counts the bytes of events and of output that belong to moments not yet committed.
class Leash {
 public:
  /// With a budget of 0, the partition takes no step until all earlier moments are committed.
  explicit Leash(uint64_t budget) : budget_(budget), stride_(std::min(budget / 4, kLongestStride)) {}

  /// `total` counts all bytes up to and including the moment's. True when it is time for a census.
  bool note(Moment moment, uint64_t total) {
    total_ = total;
    if (total - marked_ < stride_ / kMarksPerStride) return false;
    marks_.push_back({moment, marked_ = total});
    if (total - requested_ < stride_) return false;
    requested_ = total;
    return true;
  }
  void commit(Moment moment) {
    committed_ = moment;
    for (; !marks_.empty() && marks_.front().moment < moment; marks_.pop_front())
      freed_ = marks_.front().total;
  }
  /// The partition that is furthest behind is never held, so the run goes on whatever the budget.
  [[nodiscard]] bool holds(Moment next) const {
    return (budget_ == 0 || total_ - freed_ > budget_) && next > committed_;
  }

 private:
  static constexpr uint64_t kLongestStride = 256 << 10;
  static constexpr uint64_t kMarksPerStride = 8;
  struct Mark {
    Moment moment;
    uint64_t total;
  };

  uint64_t budget_;
  uint64_t stride_;
  uint64_t total_ = 0;
  uint64_t marked_ = 0;
  uint64_t requested_ = 0;
  uint64_t freed_ = 0;
  std::deque<Mark> marks_;
  Moment committed_;
};

}  // namespace vcomp::runtime
