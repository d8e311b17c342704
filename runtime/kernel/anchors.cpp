#include "runtime/kernel/anchors.h"

#include <algorithm>

namespace vcomp::runtime {
namespace {

constexpr size_t round_to_word(size_t size) { return (size + 7) / 8 * 8; }

/// For each body, whether it or one of its callees has Op::Handle.
std::vector<bool> find_handle_takers(const ivf::Model& model) {
  std::vector<bool> takes(model.bodies.size());
  std::vector<std::vector<uint32_t>> callers(model.bodies.size());
  std::vector<uint32_t> pending;
  for (uint32_t body = 0; body < model.bodies.size(); ++body) {
    for (const ivf::Block& block : model.bodies[body].blocks) {
      for (const ivf::Instruction& instruction : block.instructions) {
        if (instruction.op == ivf::Op::Call) callers[instruction.ref].push_back(body);
        if (instruction.op == ivf::Op::Handle) pending.push_back(body);
      }
    }
  }
  while (!pending.empty()) {
    const uint32_t body = pending.back();
    pending.pop_back();
    if (takes[body]) continue;
    takes[body] = true;
    pending.insert(pending.end(), callers[body].begin(), callers[body].end());
  }
  return takes;
}

}  // namespace

Anchors Anchors::of(const ivf::Model& model) {
  const std::vector<bool> takes = find_handle_takers(model);
  Anchors anchors;
  for (size_t index = 0; index < model.processes.size(); ++index) {
    const ivf::Process& process = model.processes[index];
    if (!takes[process.body]) continue;
    anchors.offsets.resize(model.processes.size(), kLoose);
    anchors.offsets[index] = anchors.size;
    anchors.size += frame_span(model, process);
  }
  return anchors;
}

size_t slot_span(const ivf::Process& process) { return round_to_word(process.slots.count * sizeof(int32_t)); }

size_t frame_span(const ivf::Model& model, const ivf::Process& process) {
  return slot_span(process) + round_to_word(std::max(model.bodies[process.body].frame_size, 1U));
}

}  // namespace vcomp::runtime
