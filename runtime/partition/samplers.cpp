#include "runtime/partition/samplers.h"

#include <algorithm>

#include "ivf/netlist/tables.h"
#include "runtime/partition/body_facts.h"

namespace vcomp::runtime {

Samplers::Samplers(const Submodel& part) {
  constexpr uint64_t kMostWatchedBytes = 1024;
  constexpr size_t kMostTimeouts = 16;
  std::vector<ivf::NetRange> sampled;
  for (const Channel& input : part.inputs)
    sampled.insert(sampled.end(), input.wires.begin() + input.waking, input.wires.end());
  if (sampled.empty()) return;
  exist = true;
  merge_ranges(sampled);
  BodyFacts facts(part.model);
  for (uint32_t index = 0; index < part.model.processes.size(); ++index) {
    const ivf::Process& process = part.model.processes[index];
    const std::span<const ivf::Connection> connections = ivf::connections_of(part.model, process);
    if (std::none_of(connections.begin(), connections.end(),
                     [&](const ivf::Connection& connection) { return meets(sampled, connection.range); })) {
      continue;
    }
    if (facts.of(process).has_timeout) with_timeouts.push_back(index);
    for (const auto& [range, role] : connections) {
      if (role == ivf::Connection::Role::Trigger && range.size != 0) triggers.push_back(range);
    }
  }
  merge_ranges(triggers);
  uint64_t bytes = 0;
  for (const ivf::NetRange& range : triggers) bytes += range.size;
  are_restless = bytes > kMostWatchedBytes || with_timeouts.size() > kMostTimeouts;
  if (!are_restless) return;
  triggers.clear();
  with_timeouts.clear();
}

}  // namespace vcomp::runtime
