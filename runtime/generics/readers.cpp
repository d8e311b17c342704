#include "runtime/generics/readers.h"

#include <algorithm>
#include <cstring>
#include <set>

namespace vcomp::runtime {
namespace {

/// A body, and one of its blocks.
using CodePoint = std::pair<uint32_t, uint32_t>;

std::set<int64_t> cells_behind(const ivf::Model& model, uint32_t generic) {
  std::set<int64_t> cells{model.generics[generic].cell.handle};
  for (const ivf::Derivation& derivation : model.derivations) {
    if (std::ranges::count(derivation.generics, generic) != 0) cells.insert(derivation.cell.handle);
  }
  return cells;
}

std::set<CodePoint> resume_points(const ivf::Model& model, const Image& image) {
  std::vector<uint32_t> positions(model.processes.size(), 1);
  for (const Image::Process& process : image.processes) {
    uint32_t& position = positions[process.index];
    std::memcpy(&position, process.frame.data(), std::min(sizeof position, process.frame.size()));
    if (!process.listens && process.deadline == kNever) position = ivf::kNone;
  }
  std::set<CodePoint> points;
  for (size_t i = 0; i < positions.size(); ++i) {
    const uint32_t body = model.processes[i].body;
    const std::vector<uint32_t>& blocks = model.bodies[body].resume_points;
    if (positions[i] <= blocks.size()) points.emplace(body, positions[i] == 0 ? 0 : blocks[positions[i] - 1]);
  }
  return points;
}

}  // namespace

bool may_still_read(const ivf::Model& model, const Image& image, uint32_t generic) {
  const std::set<int64_t> cells = cells_behind(model, generic);
  std::set<CodePoint> seen = resume_points(model, image);
  std::vector<CodePoint> pending(seen.begin(), seen.end());
  const auto reach = [&](uint32_t body, uint32_t block) {
    if (seen.emplace(body, block).second) pending.emplace_back(body, block);
  };
  while (!pending.empty()) {
    const auto [body, index] = pending.back();
    pending.pop_back();
    const ivf::Block& block = model.bodies[body].blocks[index];
    for (const ivf::Instruction& in : block.instructions) {
      if (in.op == ivf::Op::Address && !in.operands[0].is_register() && cells.contains(in.operands[0].bits))
        return true;
      if (in.op == ivf::Op::Call) reach(in.ref, 0);
    }
    for (const uint32_t target : block.targets) reach(body, target);
  }
  return false;
}

}  // namespace vcomp::runtime
