#include "runtime/kernel/rewinder.h"

namespace vcomp::runtime {

Kernel::Rewinder::Rewinder(Kernel& kernel) : kernel_(kernel) {
  const auto add = [&](auto&&... tables) {
    (shadow_.add_block(tables.data(), tables.size() * sizeof *tables.data()), ...);
  };
  State& state = kernel.state_;
  state.signals.keep_pages();
  state.signals.for_each_block(add);
  state.gates.for_each_block(add);
  state.ready.for_each_block(add);
  state.transactions.for_each_block(add);
  state.wheel.for_each_block(add);
  add(state.tasks, state.timeouts, kernel.frames_[0], kernel.frames_[1]);
  ivf::Memory& memory = kernel.machine_.memory();
  heap_block_ = shadow_.add_block(memory.base(), memory.heap().size());
}

Shadow& Kernel::Rewinder::shadow() {
  shadow_.grow_block(heap_block_, kernel_.machine_.memory().heap().size());
  return shadow_;
}

void Kernel::Rewinder::resume() {
  kernel_.machine_.unwind();
  kernel_.context_.time = static_cast<int64_t>(kernel_.state_.moment.time);
  kernel_.running_ = kIdle;
}

}  // namespace vcomp::runtime
