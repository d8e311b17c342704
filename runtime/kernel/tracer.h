// Times each activation of a kernel, which runs several times slower meanwhile.
#pragma once

#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

/// It is attached for as long as it lives. Make and destroy it between cycles.
class Kernel::Tracer {
 public:
  explicit Tracer(Kernel& kernel);
  virtual ~Tracer() { kernel_.tracer_ = nullptr; }
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;

  // The kernel calls these in place of its own.
  void execute();
  void activate(uint32_t task);

 protected:
  /// Just after it. Gates and copies run in batches, and share the time evenly. A gate may come twice.
  virtual void on_activation(uint32_t process, double seconds) = 0;

  Kernel& kernel_;

 private:
  template <typename Work>
  void time_batch(Work work);

  std::vector<uint32_t> batch_;
  double clock_seconds_;  ///< What it costs to read the clock.
};

/// The seconds that each process has taken.
class Profiler final : public Kernel::Tracer {
 public:
  Profiler(Kernel& kernel, size_t processes) : Tracer(kernel), seconds_(processes) {}

  [[nodiscard]] const std::vector<float>& seconds() const { return seconds_; }

 private:
  void on_activation(uint32_t process, double seconds) override {
    seconds_[process] += static_cast<float>(seconds);
  }

  std::vector<float> seconds_;
};

}  // namespace vcomp::runtime
