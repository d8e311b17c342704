#include "ivf/passes/unit.h"

#include <algorithm>

#include "ivf/passes/editing.h"

namespace vcomp::ivf::passes {

Workspace::Workspace(Model& model) : model(model), facts(model.bodies.size()) {
  constexpr size_t kLongestSharedConstant = 256;
  for (const std::string& name : model.natives) kernels_.push_back(native::find(name));
  for (uint32_t i = 0; i < model.constants.size(); ++i) {
    if (model.constants[i].size() <= kLongestSharedConstant) constants_.emplace(model.constants[i], i);
  }
  Lists<> callers;
  std::vector<uint32_t> self_users;
  for (uint32_t body = 0; body < facts.size(); ++body) {
    for (const Block& block : model.bodies[body].blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op == Op::Self) self_users.push_back(body);
        if (instruction.op != Op::Call) continue;
        callees_.add(body, instruction.ref);
        callers.add(instruction.ref, body);
        ++facts[instruction.ref].calls;
      }
    }
  }
  callees_.seal(facts.size());
  callers.seal(facts.size());
  while (!self_users.empty()) {
    const uint32_t body = self_users.back();
    self_users.pop_back();
    if (!facts[body].uses_self)
      self_users.insert(self_users.end(), callers[body].begin(), callers[body].end());
    facts[body].uses_self = true;
  }
  for (const Process& process : model.processes)
    facts[process.body].is_process = facts[process.body].calls == 0;
}

std::vector<uint32_t> Workspace::callees_first() const {
  std::vector<uint32_t> order;
  std::vector<bool> seen(facts.size());
  std::vector<std::pair<uint32_t, size_t>> stack;
  const auto enter = [&](uint32_t body) {
    if (!seen[body]) stack.emplace_back(body, 0);
    seen[body] = true;
  };
  for (uint32_t start = 0; start < facts.size(); ++start) {
    for (enter(start); !stack.empty();) {
      auto& [body, next] = stack.back();
      if (next < callees_[body].size()) {
        enter(callees_[body][next++]);
      } else {
        order.push_back(body);
        stack.pop_back();
      }
    }
  }
  return order;
}

uint32_t Workspace::constant(std::string bytes) {
  const auto [entry, is_new] = constants_.try_emplace(bytes, model.constants.size());
  if (is_new) model.constants.push_back(std::move(bytes));
  return entry->second;
}

uint32_t Workspace::native(std::string_view name) {
  const auto index = static_cast<uint32_t>(std::ranges::find(model.natives, name) - model.natives.begin());
  if (index == model.natives.size()) kernels_.push_back(native::find(model.natives.emplace_back(name)));
  return index;
}

void Unit::flow_changed() {
  order_blocks(body);
  graph_.reset();
  is_single_assignment = false;
}

}  // namespace vcomp::ivf::passes
