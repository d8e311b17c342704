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
constexpr uint64_t kCheapInstructions = 200;
constexpr size_t kCheapConnections = 10;
constexpr uint32_t kCheapBytes = 8;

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

Nature nature_of(const ivf::Model& model, const Wiring& wiring, BodyFacts& facts, uint32_t index,
                 bool is_alone) {
  using Role = ivf::Connection::Role;
  const ivf::Process& process = model.processes[index];
  const std::span<const ivf::Connection> connections = ivf::connections_of(model, process);
  const BodyFacts::Summary& summary = facts.of(process);
  bool is_cheap = is_alone && process.kind == ivf::Process::Kind::Ordinary && process.group == ivf::kNone &&
                  connections.size() <= kCheapConnections && !summary.has_effects &&
                  summary.instructions <= kCheapInstructions;
  bool has_trigger = false;
  bool wakes_itself = false;
  for (const auto& [range, role] : connections) {
    is_cheap &= range.size <= kCheapBytes;
    if (role == Role::Drive || role == Role::Read) continue;
    has_trigger = true;
    if (!is_cheap) continue;
    for (const Wiring::Segment& segment : wiring.of(range)) wakes_itself |= segment.process == index;
  }
  const bool keeps_time = summary.has_timeout || !has_trigger;
  if (!is_cheap) return keeps_time ? Nature::Pacemaker : Nature::Unique;
  return keeps_time || wakes_itself ? Nature::Source : Nature::Cheap;
}

}  // namespace

Clusters::Clusters(const ivf::Model& model, const Wiring& wiring)
    : of(model.processes.size()), natures(model.processes.size()) {
  DisjointSets sets = join_inseparable(model, wiring);
  BodyFacts facts(model);
  std::vector<bool> is_alone(of.size(), true);
  for (uint32_t process = 0; process < of.size(); ++process) {
    const uint32_t first = sets.find(process);
    of[process] = first == process ? count++ : of[first];
    if (first != process) is_alone[first] = is_alone[process] = false;
  }
  for (uint32_t process = 0; process < of.size(); ++process) {
    natures[process] = nature_of(model, wiring, facts, process, is_alone[process]);
  }
}

}  // namespace vcomp::runtime
