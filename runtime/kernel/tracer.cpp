#include "runtime/kernel/tracer.h"

#include "runtime/statistics.h"

namespace vcomp::runtime {

Kernel::Tracer::Tracer(Kernel& kernel) : kernel_(kernel), clock_seconds_(1) {
  constexpr int kReadings = 16;
  Stopwatch watch;
  for (int i = 0; i < kReadings; ++i) clock_seconds_ = std::min(clock_seconds_, watch.lap());
  kernel.tracer_ = this;
}

Kernel::Tracer::~Tracer() {
  if (kernels_schedule_ != nullptr)
    static_cast<ivf::SignalContext&>(kernel_.context_).services.schedule = kernels_schedule_;
  kernel_.tracer_ = nullptr;
}

void Kernel::Tracer::watch_transactions() {
  kernels_schedule_ =
      std::exchange(static_cast<ivf::SignalContext&>(kernel_.context_).services.schedule, schedule);
}

void Kernel::Tracer::schedule(ivf::SignalContext& context, const uint8_t* driver, const uint8_t* from,
                              int64_t size, int64_t delay, int64_t reject) {
  Tracer& tracer = *static_cast<Kernel*>(context.kernel)->tracer_;
  tracer.kernels_schedule_(context, driver, from, size, delay, reject);
  if (delay <= 0 || size == 0) return;
  tracer.transactions_.push_back({static_cast<uint32_t>(driver - context.signals),
                                  static_cast<uint32_t>(size), tracer.kernel_.moment().time + delay, false});
}

/// Of the batch, which `work` may list itself.
template <typename Work>
double Kernel::Tracer::seconds_each(Work work) {
  constexpr double kLeastSeconds = 1e-9;
  if (!is_timing_) {
    work();
    return 0;
  }
  Stopwatch watch;
  work();
  const double seconds = watch.lap() - clock_seconds_;
  return std::max(kLeastSeconds, seconds / static_cast<double>(std::max<size_t>(batch_.size(), 1)));
}

void Kernel::Tracer::evaluate_gates() {
  State& state = kernel_.state_;
  const std::span<const uint32_t> gates = state.gates.gather(state.ready);
  if (gates.empty()) return;
  batch_.assign(gates.begin(), gates.end());
  projections_.clear();
  if (kernels_schedule_ != nullptr) {
    for (const uint32_t gate : batch_) projections_.push_back(state.gates.projected(gate));
  }
  const double each =
      seconds_each([&] { state.gates.evaluate(state.moment.time, state.ready, state.wheel); });
  for (size_t i = 0; i < batch_.size(); ++i) {
    const uint32_t gate = batch_[i];
    if (i < projections_.size() && projections_[i] != state.gates.projected(gate))
      transactions_.push_back({state.gates.output(gate), 1, state.gates.due(gate, state.wheel), true});
    on_activation(kernel_.gate_processes_[gate], each);
    transactions_.clear();
  }
}

void Kernel::Tracer::execute() {
  State& state = kernel_.state_;
  state.groups.fire(state.ready, state.gates);
  evaluate_gates();
  state.groups.clear_edges();
  batch_.clear();
  const double each = seconds_each([&] {
    state.activations +=
        kernel_.copies_.run(state.ready, state.signals, [&](uint32_t process) { batch_.push_back(process); });
  });
  for (const uint32_t process : batch_) on_activation(process, each);
  state.ready.drain(kernel_.ordinary_, [&](uint32_t task) { Tracer::activate(task); });
}

void Kernel::Tracer::activate(uint32_t task) {
  if (!kernel_.state_.tasks[task].listens) return;
  batch_.clear();
  const double seconds = seconds_each([&] { kernel_.activate_untraced(task); });
  on_activation(kernel_.state_.tasks[task].process, seconds);
  transactions_.clear();
}

void Kernel::Tracer::execute_unwatched() {
  // If a process throws, the kernel is not run again.
  kernel_.tracer_ = nullptr;
  kernel_.execute();
  kernel_.tracer_ = this;
}

}  // namespace vcomp::runtime
