#include "runtime/analysis/seating.h"

#include <algorithm>

#include "ivf/netlist/tables.h"
#include "runtime/partition/body_facts.h"

namespace vcomp::runtime {
namespace {

/// As many as a partition watches for its lookahead.
constexpr size_t kMostWatchedCauses = 64;

using ProcessPairs = std::vector<std::pair<uint32_t, uint32_t>>;

Lists<uint32_t> by_process(const ivf::Model& model, ProcessPairs pairs) {
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return {model.processes.size(), [&](auto add) {
            for (const auto& [process, item] : pairs) add(process, item);
          }};
}

/// The processes of the sender that can lead to an event on the wires. Nothing if they are too many.
std::optional<std::vector<uint32_t>> few_causes(const ivf::Model& model, const Wiring& wiring,
                                                std::span<const ivf::NetRange> wires,
                                                const std::vector<uint32_t>& members) {
  std::vector<uint32_t> causes;
  std::vector<ivf::NetRange> ranges(wires.begin(), wires.end());
  while (!ranges.empty()) {
    const ivf::NetRange range = ranges.back();
    ranges.pop_back();
    for (const Wiring::Segment& segment : wiring.of(range)) {
      if (std::find(causes.begin(), causes.end(), segment.process) != causes.end() ||
          !std::binary_search(members.begin(), members.end(), segment.process))
        continue;
      if (causes.size() == kMostWatchedCauses) return {};
      causes.push_back(segment.process);
      for (const auto& [input, role] : ivf::connections_of(model, model.processes[segment.process])) {
        if (role == ivf::Connection::Role::Trigger) ranges.push_back(input);
      }
    }
  }
  return causes;
}

ProcessPairs find_samplers(const ivf::Model& model, const Cut& cut) {
  struct Wire {
    std::pair<uint32_t, uint32_t> end;  // The net and the offset.
    uint32_t offset;
    uint32_t channel;
    auto operator<=>(const Wire&) const = default;
  };
  std::vector<std::vector<Wire>> imports(cut.members.size());
  for (uint32_t index = 0; index < cut.channels.size(); ++index) {
    const Channel& channel = cut.channels[index];
    for (const auto [net, offset, size] : std::span(channel.wires).subspan(channel.waking))
      imports[channel.to].push_back({{net, offset + size}, offset, index});
  }
  ProcessPairs pairs;
  for (size_t partition = 0; partition < imports.size(); ++partition) {
    std::vector<Wire>& wires = imports[partition];
    std::sort(wires.begin(), wires.end());
    for (const uint32_t process : cut.members[partition]) {
      for (const ivf::Connection& connection : ivf::connections_of(model, model.processes[process])) {
        const ivf::NetRange& range = connection.range;
        auto wire = std::partition_point(wires.begin(), wires.end(), [&](const Wire& each) {
          return each.end <= std::pair(range.net, range.offset);
        });
        for (;
             wire != wires.end() && wire->end.first == range.net && wire->offset < range.offset + range.size;
             ++wire)
          pairs.emplace_back(process, wire->channel);
      }
    }
  }
  return pairs;
}

}  // namespace

Seating::Seating(const ivf::Model& model, const Wiring& wiring, const Cut& cut)
    : partitions(model.processes.size(),
                 [&](auto add) {
                   for (uint32_t partition = 0; partition < cut.members.size(); ++partition) {
                     for (const uint32_t process : cut.members[partition]) add(process, partition);
                   }
                 }),
      sampled(by_process(model, find_samplers(model, cut))),
      outputs(cut.members.size(),
              [&](auto add) {
                for (uint32_t index = 0; index < cut.channels.size(); ++index)
                  add(cut.channels[index].from, index);
              }),
      delays(cut.channels.size(), kNever),
      is_talkative(cut.channels.size()) {
  BodyFacts facts(model);
  ProcessPairs stirrers;
  for (uint32_t index = 0; index < cut.channels.size(); ++index) {
    const Channel& channel = cut.channels[index];
    const std::span waking = std::span(channel.wires).first(channel.waking);
    for (const ivf::NetRange& wire : waking) {
      for (const Wiring::Segment& segment : wiring.of(wire))
        delays[index] = std::min(delays[index], facts.least_delay(model.processes[segment.process]));
    }
    if (const auto causes = few_causes(model, wiring, waking, cut.members[channel.from])) {
      for (const uint32_t process : *causes) stirrers.emplace_back(process, index);
      is_talkative[index] = !few_causes(model, wiring, channel.wires, cut.members[channel.from]);
    } else {
      restless.push_back(index);
    }
  }
  stirred = by_process(model, std::move(stirrers));
}

}  // namespace vcomp::runtime
