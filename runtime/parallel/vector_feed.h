// One partition's share of the vectors: each draws all of them, so that no input crosses the cut.
#pragma once

#include "runtime/parallel/journal.h"
#include "runtime/parallel/setup.h"

namespace vcomp::runtime {

class VectorFeed {
 public:
  VectorFeed(const Setup& setup, const Submodel& part, Kernel& kernel, Journal& journal);

  /// All that comes before `first` has been done.
  void start(Time first);
  /// The time at which the last vector ends.
  [[nodiscard]] Time end() const { return end_; }
  [[nodiscard]] Time input_time() const { return input_time_; }
  /// Before a moment's update: samples the outputs, if a vector ends there.
  void before(Moment moment) {
    if (moment.time == sample_time_) sample();
  }
  /// After a moment's processes.
  void after(Moment moment) {
    if (moment.time == input_time_) give_next_inputs();
  }

  void transfer(auto& io) { io.values(sample_time_, input_time_, next_vector_, clock_is_due_); }

 private:
  /// Nets that are not in this partition have addresses from here on.
  static constexpr uint32_t kAbsent = 1U << 31;

  void sample();
  void give_next_inputs();

  const Stimulus& stimulus_;
  Kernel& kernel_;
  Journal& journal_;
  Time period_;
  Time end_;
  std::vector<uint32_t> addresses_;  ///< For each net of the whole model.
  std::vector<uint32_t> sampled_;
  std::string sample_;
  Time sample_time_ = kNever;
  Time input_time_ = kNever;
  uint64_t next_vector_ = 0;
  bool clock_is_due_ = false;
};

}  // namespace vcomp::runtime
