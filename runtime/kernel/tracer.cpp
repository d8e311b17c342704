#include "runtime/kernel/tracer.h"

#include "runtime/statistics.h"

namespace vcomp::runtime {

Kernel::Tracer::Tracer(Kernel& kernel) : kernel_(kernel), clock_seconds_(1) {
  constexpr int kReadings = 16;
  Stopwatch watch;
  for (int i = 0; i < kReadings; ++i) clock_seconds_ = std::min(clock_seconds_, watch.lap());
  kernel.tracer_ = this;
}

/// `work` may list the processes itself.
template <typename Work>
void Kernel::Tracer::time_batch(Work work) {
  constexpr double kLeastSeconds = 1e-9;
  Stopwatch watch;
  work();
  const double seconds = watch.lap() - clock_seconds_;
  const double each =
      std::max(kLeastSeconds, seconds / static_cast<double>(std::max<size_t>(batch_.size(), 1)));
  for (const uint32_t process : batch_) on_activation(process, each);
  batch_.clear();
}

void Kernel::Tracer::execute() {
  State& state = kernel_.state_;
  state.groups.fire(state.ready, state.gates);
  for (const uint32_t gate : state.gates.gather(state.ready)) batch_.push_back(kernel_.gate_processes_[gate]);
  if (!batch_.empty()) time_batch([&] { state.gates.evaluate(state.moment.time, state.ready, state.wheel); });
  state.groups.clear_edges();
  time_batch([&] {
    state.activations +=
        kernel_.copies_.run(state.ready, state.signals, [&](uint32_t process) { batch_.push_back(process); });
  });
  state.ready.drain(kernel_.ordinary_, [&](uint32_t task) { activate(task); });
}

void Kernel::Tracer::activate(uint32_t task) {
  if (!kernel_.state_.tasks[task].listens) return;
  batch_.assign(1, kernel_.state_.tasks[task].process);
  time_batch([&] { kernel_.activate_untraced(task); });
}

}  // namespace vcomp::runtime
