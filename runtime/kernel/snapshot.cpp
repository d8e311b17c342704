// Saves and restores a whole kernel in memory.
#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

/// Between time steps no body is under way, so the stacks hold nothing.
struct Kernel::Snapshot {
  static constexpr std::array<int64_t, 4> kPlanes{0, ivf::kNextPlane, ivf::kLastPlane, ivf::kEventPlane};

  State state;
  std::array<Zeroed<uint8_t>, 2> frames;
  std::string heap;
  std::array<Zeroed<uint8_t>, kPlanes.size()> planes;
};

std::shared_ptr<const Kernel::Snapshot> Kernel::snapshot() const {
  auto result = std::make_shared<Snapshot>(Snapshot{state_, {}, std::string(machine_.memory().heap())});
  for (size_t i = 0; i < frames_.size(); ++i) result->frames[i] = {frames_[i].data(), frames_[i].size()};
  for (size_t i = 0; i < Snapshot::kPlanes.size(); ++i) {
    result->planes[i] = {values() + Snapshot::kPlanes[i], layout_.size};
  }
  return result;
}

void Kernel::restore(const Snapshot& snapshot) {
  state_ = snapshot.state;
  for (size_t i = 0; i < frames_.size(); ++i)
    copy_sparsely(frames_[i].data(), snapshot.frames[i].data(), frames_[i].size());
  machine_.memory().restore_heap(snapshot.heap);
  for (size_t i = 0; i < Snapshot::kPlanes.size(); ++i) {
    copy_sparsely(context_.signals + Snapshot::kPlanes[i], snapshot.planes[i].data(), layout_.size);
  }
  machine_.unwind();
  context_.time = static_cast<int64_t>(state_.moment.time);
  running_ = kIdle;
}

}  // namespace vcomp::runtime
