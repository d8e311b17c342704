#include "runtime/analysis/seating.h"

#include <algorithm>

#include "ivf/netlist/tables.h"
#include "runtime/partition/body_facts.h"

namespace vcomp::runtime {
namespace {

/// As many as a partition watches for its lookahead.
constexpr size_t kMostWatchedCauses = 64;

/// Of the processes in `unmarked`, takes out those that can lead to an event on the ranges, and counts them.
size_t mark_causes(const ivf::Model& model, const Wiring& wiring, std::vector<ivf::NetRange> ranges,
                   std::vector<bool>& unmarked) {
  size_t count = 0;
  while (!ranges.empty()) {
    merge_ranges(ranges);
    for (const ivf::NetRange& range : std::exchange(ranges, {})) {
      for (const Wiring::Segment& segment : wiring.of(range)) {
        if (!unmarked[segment.process]) continue;
        unmarked[segment.process] = false;
        ++count;
        for (const auto& [input, role] : ivf::connections_of(model, model.processes[segment.process])) {
          if (role == ivf::Connection::Role::Trigger) ranges.push_back(input);
        }
      }
    }
  }
  return count;
}

}  // namespace

Seating::Seating(const ivf::Model& model, const Wiring& wiring, const Cut& cut) {
  std::vector<std::vector<ivf::NetRange>> waking(cut.members.size());
  std::vector<std::vector<ivf::NetRange>> sampled(cut.members.size());
  for (const auto& [from, to, wires, waking_count] : cut.channels) {
    waking[from].insert(waking[from].end(), wires.begin(), wires.begin() + waking_count);
    sampled[to].insert(sampled[to].end(), wires.begin() + waking_count, wires.end());
  }
  BodyFacts facts(model);
  std::vector<bool> unmarked(model.processes.size());
  std::vector<std::pair<uint32_t, Seat>> found;
  for (uint32_t partition = 0; partition < cut.members.size(); ++partition) {
    for (const ivf::NetRange& wire : waking[partition]) {
      for (const Wiring::Segment& segment : wiring.of(wire)) {
        if (lookahead != 0)
          lookahead = std::min(lookahead, facts.least_delay(model.processes[segment.process]));
      }
    }
    for (const uint32_t process : cut.members[partition]) unmarked[process] = true;
    has_many_causes |=
        mark_causes(model, wiring, std::move(waking[partition]), unmarked) > kMostWatchedCauses;
    merge_ranges(sampled[partition]);
    for (const uint32_t process : cut.members[partition]) {
      const std::span<const ivf::Connection> connections =
          ivf::connections_of(model, model.processes[process]);
      const bool samples = std::any_of(
          connections.begin(), connections.end(),
          [&](const ivf::Connection& connection) { return meets(sampled[partition], connection.range); });
      found.emplace_back(process, Seat{partition, !unmarked[process], samples});
      unmarked[process] = false;
    }
  }
  if (lookahead == kNever) lookahead = 0;
  seats = {model.processes.size(), [&](auto add) {
             for (const auto& [process, seat] : found) add(process, seat);
           }};
}

}  // namespace vcomp::runtime
