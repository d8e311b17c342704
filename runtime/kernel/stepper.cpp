#include "runtime/kernel/stepper.h"

namespace vcomp::runtime {

Moment Kernel::Stepper::next() const {
  const Moment now = state_.moment;
  if (!state_.started) return {};
  if (state_.signals.has_staged() || state_.wheel.next_time() == now.time) return {now.time, now.delta + 1};
  if (state_.ready.any(kernel_.postponed_)) return {now.time, Moment::kPostponed};
  return {state_.wheel.next_time(), 0};
}

void Kernel::Stepper::begin(Moment moment) {
  if (moment.time != state_.moment.time) {
    settle();
    kernel_.context_.time = static_cast<int64_t>(moment.time);
  }
  state_.moment = moment;
  if (moment.delta == Moment::kPostponed) return;
  if (!state_.started) {
    kernel_.find_initial_values();
  } else if (moment.delta > kernel_.delta_limit_) [[unlikely]] {
    kernel_.update_past_limit();
  } else {
    kernel_.update();
  }
  kernel_.running_ = kIdle;
}

void Kernel::Stepper::finish() {
  if (state_.moment == Moment{}) {
    state_.signals.update_silently();
    return kernel_.start_processes();
  }
  if (state_.signals.has_staged()) state_.signals.update(state_.moment, state_.ready);
  if (state_.moment.delta == Moment::kPostponed) return kernel_.run_postponed();
  kernel_.execute();
}

Kernel::Stepper::Drivers Kernel::Stepper::drivers_of(std::span<const ivf::NetRange> ranges) const {
  Drivers drivers;
  Zeroed<Mask> wanted(kernel_.layout_.size / kChunkSize);
  for (const ivf::NetRange& range : ranges) {
    for_each_piece(kernel_.layout_.addresses[range.net] + range.offset, range.size, [&](Piece piece) {
      const bool is_delayed = (state_.signals.flags(piece.chunk) & Signals::kDelayed) != 0;
      if (is_delayed && wanted[piece.chunk] == 0) drivers.chunks.push_back(piece.chunk);
      wanted[piece.chunk] |= piece.mask();
    });
  }
  for (uint32_t gate = 0; gate < state_.gates.size(); ++gate) {
    const uint32_t address = state_.gates.output(gate);
    const Mask bit = Mask{1} << address % kChunkSize;
    if ((wanted[address / kChunkSize] & bit) != 0) drivers.gates.push_back(gate);
    wanted[address / kChunkSize] &= ~bit;
  }
  std::erase_if(drivers.chunks, [&](uint32_t chunk) { return wanted[chunk] == 0; });
  return drivers;
}

std::vector<uint32_t> Kernel::Stepper::tasks_of(std::span<const uint32_t> processes) const {
  std::vector<uint32_t> tasks;
  for (uint32_t task = 0; task < state_.tasks.size(); ++task) {
    if (std::binary_search(processes.begin(), processes.end(), state_.tasks[task].process))
      tasks.push_back(task);
  }
  return tasks;
}

Time Kernel::Stepper::earliest_transaction(const Drivers& drivers) const {
  Time earliest = kNever;
  for (const uint32_t gate : drivers.gates)
    earliest = std::min(earliest, state_.gates.due(gate, state_.wheel));
  for (const uint32_t chunk : drivers.chunks) earliest = std::min(earliest, state_.transactions.due(chunk));
  return earliest;
}

}  // namespace vcomp::runtime
