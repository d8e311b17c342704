#include "ivf/netlist/netlist.h"

#include <algorithm>

#include "ivf/netlist/classify.h"
#include "ivf/netlist/origins.h"
#include "ivf/netlist/tables.h"

namespace vcomp::ivf {
namespace {

/// For each body and slot, whether every instance has the slot in a net that the kernel scans for it.
std::vector<std::vector<bool>> scanned_slots(const Model& model) {
  const std::vector<uint8_t> flags = net_flags(model);
  std::vector<std::vector<bool>> result(model.bodies.size());
  std::vector<bool> seen(model.bodies.size());
  std::vector<NetRange> ranges;
  for (const Process& process : model.processes) {
    std::vector<bool>& scanned = result[process.body];
    if (!seen[process.body]) scanned.assign(process.slots.count, true);
    seen[process.body] = true;
    scanned.resize(std::min<size_t>(scanned.size(), process.slots.count));
    scanned_ranges(model, flags, process, ranges);
    for (size_t i = 0; i < scanned.size(); ++i) {
      const NetRange wanted{slots_of(model, process)[i].net};
      scanned[i] = scanned[i] && std::binary_search(ranges.begin(), ranges.end(), wanted,
                                                    [](NetRange a, NetRange b) { return a.net < b.net; });
    }
  }
  return result;
}

template <typename Visit>
void for_each_callee(const Body& body, Visit visit) {
  for (const Block& block : body.blocks) {
    for (const Instruction& instruction : block.instructions) {
      if (instruction.op == Op::Call) visit(instruction.ref);
    }
  }
}

}  // namespace

void mark_direct_drives(Model& model) {
  std::vector<std::vector<bool>> scanned = scanned_slots(model);
  // The slots of a callee are those of whichever process calls it.
  for (const Body& body : model.bodies)
    for_each_callee(body, [&](uint32_t callee) { scanned[callee].clear(); });
  for (size_t index = 0; index < model.bodies.size(); ++index) {
    Body& body = model.bodies[index];
    const Origins origins(body);
    for (Block& block : body.blocks) {
      for (Instruction& instruction : block.instructions) {
        if (instruction.op != Op::Drive && instruction.op != Op::DriveBytes) continue;
        const Origin origin = origins.of(instruction.operands[0]);
        instruction.direct =
            origin.is_signal() && origin.slot < scanned[index].size() && scanned[index][origin.slot];
      }
    }
  }
}

std::vector<bool> bodies_needing_code(const Model& model) {
  std::vector<bool> needed(model.bodies.size());
  std::vector<uint32_t> work;
  const auto need = [&](uint32_t body) {
    if (!needed[body]) work.push_back(body);
    needed[body] = true;
  };
  Classifier classifier(model);
  for (const Process& process : model.processes) {
    if (!needed[process.body] && !classifier.as_gate(process) && !classifier.as_copy(process)) {
      need(process.body);
    }
  }
  while (!work.empty()) {
    const uint32_t body = work.back();
    work.pop_back();
    for_each_callee(model.bodies[body], need);
  }
  return needed;
}

}  // namespace vcomp::ivf
