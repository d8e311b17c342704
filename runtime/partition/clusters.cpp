#include "runtime/partition/clusters.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "ivf/netlist/tables.h"
#include "runtime/partition/body_facts.h"

namespace vcomp::runtime {
namespace {

/// More than this of one driver is a memory, which is not worth a mirror.
constexpr uint32_t kLargestMirror = 64 << 10;
constexpr uint64_t kSourceInstructions = 200;
constexpr size_t kSourceConnections = 6;
constexpr uint32_t kSourceBytes = 8;

/// The least member stands for each set.
class DisjointSets {
 public:
  explicit DisjointSets(size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  uint32_t find(uint32_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void join(uint32_t a, uint32_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<uint32_t> parents_;
};

DisjointSets join_inseparable(const ivf::Model& model, const Wiring& wiring) {
  DisjointSets sets(model.processes.size());
  for (const auto& [a, b] : wiring.rivals()) sets.join(a, b);
  const std::vector<uint8_t> flags = ivf::net_flags(model);
  std::unordered_map<uint32_t, uint32_t> first_of_group;
  std::unordered_map<uint32_t, uint32_t> first_on_net;
  for (uint32_t index = 0; index < model.processes.size(); ++index) {
    const ivf::Process& process = model.processes[index];
    const bool is_relay = process.kind == ivf::Process::Kind::Relay;
    if (process.group != ivf::kNone)
      sets.join(index, first_of_group.try_emplace(process.group, index).first->second);
    for (const auto& [range, role] : ivf::connections_of(model, process)) {
      if ((flags[range.net] & ivf::Net::kActivity) != 0) {
        sets.join(index, first_on_net.try_emplace(range.net, index).first->second);
      }
      if (role == ivf::Connection::Role::Drive || (!is_relay && range.size <= kLargestMirror)) continue;
      for (const Wiring::Segment& segment : wiring.of(range)) {
        if (is_relay || segment.end - segment.offset > kLargestMirror) sets.join(index, segment.process);
      }
    }
  }
  return sets;
}

/// It keeps its own time, by a timeout or by waking on its own output, or it reads nothing.
bool is_cheap_source(const ivf::Model& model, const Wiring& wiring, BodyFacts& facts, uint32_t index) {
  using Role = ivf::Connection::Role;
  const ivf::Process& process = model.processes[index];
  const std::span<const ivf::Connection> connections = ivf::connections_of(model, process);
  if (process.kind != ivf::Process::Kind::Ordinary || process.group != ivf::kNone ||
      connections.size() > kSourceConnections) {
    return false;
  }
  const BodyFacts::Summary& summary = facts.of(process);
  if (summary.has_effects || summary.instructions > kSourceInstructions) return false;
  bool wakes_itself = summary.has_timeout;
  bool reads = false;
  for (const auto& [range, role] : connections) {
    if (range.size > kSourceBytes) return false;
    reads |= role != Role::Drive;
    if (role != Role::Trigger) continue;
    for (const Wiring::Segment& segment : wiring.of(range)) wakes_itself |= segment.process == index;
  }
  return wakes_itself || !reads;
}

}  // namespace

Clusters::Clusters(const ivf::Model& model, const Wiring& wiring)
    : of(model.processes.size()), replicable(model.processes.size()) {
  DisjointSets sets = join_inseparable(model, wiring);
  BodyFacts facts(model);
  for (uint32_t process = 0; process < of.size(); ++process) {
    const uint32_t first = sets.find(process);
    of[process] = first == process ? count++ : of[first];
    replicable[first] = first == process && is_cheap_source(model, wiring, facts, process);
  }
}

}  // namespace vcomp::runtime
