#include "runtime/checkpoint/version1.h"

#include <map>

namespace vcomp::runtime {
namespace {

/// The frames came after the call stack, the constants and the planes of the signals, in the order of the
/// plan.
uint64_t first_old_frame(const ivf::Model& model) {
  constexpr uint64_t kCallStackBytes = 800'000;
  uint64_t top = ivf::Memory::kHeapSize + kCallStackBytes;
  const auto align = [&](uint64_t alignment) { top = (top + alignment - 1) / alignment * alignment; };
  for (const std::string& constant : model.constants) {
    align(sizeof(uint64_t));
    top += constant.size();
  }
  align(4096);
  return top + ivf::kSignalSpace;
}

}  // namespace

void anchor_frames(Image& image, const ivf::Model& model) {
  const Anchors anchors = Anchors::of(model);
  if (anchors.size == 0) return;
  std::map<uint64_t, uint32_t> owners;  // By the end of each old frame.
  uint64_t top = first_old_frame(model);
  for (const Plan::Activated& activated : Plan(model, false).activated)
    owners[top += frame_span(model, model.processes[activated.process])] = activated.process;
  const auto relocate = [&](std::string& bytes) {
    for (size_t at = 0; at + sizeof(uint64_t) <= bytes.size(); at += sizeof(uint64_t)) {
      uint64_t word = 0;
      std::memcpy(&word, &bytes[at], sizeof word);
      const auto owner = owners.upper_bound(word);
      if (owner == owners.end() || anchors.offset(owner->second) == Anchors::kLoose) continue;
      const uint64_t start = owner->first - frame_span(model, model.processes[owner->second]);
      if (word < start) continue;
      word += ivf::Memory::fixed_start(anchors.size) + anchors.offset(owner->second) - start;
      std::memcpy(&bytes[at], &word, sizeof word);
    }
  };
  for (Image::Process& process : image.processes) {
    if (anchors.offset(process.index) != Anchors::kLoose) relocate(process.frame);
  }
  relocate(image.heap);
}

}  // namespace vcomp::runtime
