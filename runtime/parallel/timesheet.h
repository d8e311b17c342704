// Where a partition's thread spends its time. All that is not noted here is work.
#pragma once

#include "runtime/logbook.h"

namespace vcomp::runtime {

class Timesheet {
 public:
  explicit Timesheet(bool keeps_logbook) : keeps_logbook_(keeps_logbook) {}

  /// The run is so many seconds old.
  void start(double seconds) {
    origin_ = Logbook::Clock::now();
    start_ = logged_ = seconds;
  }
  [[nodiscard]] double now() const {
    return start_ + std::chrono::duration<double>(Logbook::Clock::now() - origin_).count();
  }
  /// From then until now, which it gives.
  double note(Logbook::Use use, double from) {
    const double to = now();
    spent_[use] += to - from;
    if (!keeps_logbook_) return to;
    logbook_.add(Logbook::kWork, logged_, from);
    logbook_.add(use, from, logged_ = to);
    return to;
  }
  /// So much earlier work has been taken back.
  void write_off(double seconds) { written_off_ += seconds; }

  /// All the work so far, with that which was taken back.
  [[nodiscard]] double worked(double now) const {
    return now - start_ - spent_[Logbook::kWaiting] - spent_[Logbook::kRollback];
  }
  [[nodiscard]] double busy() const { return worked(now()) - written_off_; }
  [[nodiscard]] const Logbook& logbook() const { return logbook_; }

 private:
  bool keeps_logbook_;
  Logbook::Clock::time_point origin_;
  double start_ = 0;
  double logged_ = 0;
  double written_off_ = 0;
  Logbook::Slice spent_{};
  Logbook logbook_;
};

}  // namespace vcomp::runtime
