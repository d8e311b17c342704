#include "runtime/speculation/rollback_check.h"

#include "runtime/text.h"

namespace vcomp::runtime {

void RollbackCheck::keep_history() {
  constexpr uint64_t kMostMoments = 24;
  constexpr uint64_t kMostSaves = 4;
  if (--moments_to_go_ != 0) return;
  moments_to_go_ = 1 + draw(kMostMoments);
  // An operation on a file may have ended the history.
  images_.resize(history_.size());
  if (!history_.is_empty()) {
    const Image present = rewinder_.image();
    const Moment now = partition_.now();
    restore(successor(history_[draw(history_.size())].moment));
    images_.resize(history_.size());
    compare(images_.back(), "after a rollback to");
    coast_to(successor(now));
    compare(present, "after running again to");
  }
  if (history_.size() == kMostSaves) {
    history_.take_oldest();
    images_.erase(images_.begin());
  }
  save();
  images_.push_back(rewinder_.image());
}

void RollbackCheck::compare(const Image& expected, const char* when) {
  const Image found = rewinder_.image();
  if (found == expected && !partition_.has_halted()) return;
  const char* const part = found.values != expected.values               ? "signals"
                           : found.transactions != expected.transactions ? "transactions"
                           : found.processes != expected.processes       ? "processes"
                           : found.heap != expected.heap                 ? "heap"
                                                                         : "history of signals";
  throw ivf::Error(std::string("--check-rollback: ") + when + " " + format_time(expected.time) +
                   ", the state of the " + part + " differs");
}

}  // namespace vcomp::runtime
