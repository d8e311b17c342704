#include "runtime/kernel/clock_groups.h"

namespace vcomp::runtime {

struct ClockGroups::Index {
  std::map<const ivf::EdgeSet*, uint32_t> filters_by_source;
  std::map<Filter, uint32_t> filters;
  std::map<std::array<uint32_t, 3>, uint32_t> groups;
};

ClockGroups::ClockGroups(const Plan& plan, const Layout& layout, uint8_t* planes, Signals& signals,
                         Gates& gates, ReadySet& ready, ReadySet::Segment processes)
    : planes_(planes), processes_(processes), armed_(ready.add_segment(plan.activated.size())) {
  const auto address_of = [&](const ivf::Pin& pin) { return layout.addresses[pin.net] + pin.offset; };
  Index index;
  for (uint32_t process = 0; process < plan.first_relay; ++process) {
    const std::optional<ivf::ClockedInstance>& clocked = plan.activated[process].clocked;
    if (!clocked) continue;
    const ivf::EdgeFilter& filter = *clocked->filter;
    const uint32_t reset =
        filter.reset == ivf::kNone ? Layout::kZeroAddress : address_of(clocked->pins[filter.reset]);
    std::vector<Members>& members =
        find_group(index, address_of(clocked->pins[filter.clock]), reset, filter.acts_on).members;
    if (members.empty() || members.back().word != process / 64) members.push_back({process / 64, 0, 0});
    members.back().all |= uint64_t{1} << process % 64;
    members.back().skippable |= uint64_t{clocked->skippable} << process % 64;
    ready.set(armed(process));
  }
  uint32_t spare = layout.spare;
  for (uint32_t gate = 0; gate < plan.gates.size(); ++gate) {
    const ivf::GateTable& table = plan.table_of(plan.gates[gate]);
    if (!table.clocked) continue;
    Group& group = find_group(index, address_of(plan.gates[gate].pins[table.inputs[0]]), Layout::kZeroAddress,
                              {&table.edges, 1});
    if (group.flip_flops.empty()) group.edge_address = spare++;
    group.flip_flops.push_back(gate);
    gates.set_edge_address(gate, group.edge_address);
  }
  segment_ = ready.add_segment(groups_.size());
  for (uint32_t i = 0; i < groups_.size(); ++i) {
    signals.add_reader(groups_[i].clock, 1, segment_.target(i));
    if (!groups_[i].flip_flops.empty())
      groups_[i].flip_flops.resize(groups_[i].flip_flops.size() + kAppendSlack);
  }
}

ClockGroups::Group& ClockGroups::find_group(Index& index, uint32_t clock, uint32_t reset,
                                            std::span<const ivf::EdgeSet> edges) {
  const auto [source, is_new_source] = index.filters_by_source.try_emplace(edges.data());
  if (is_new_source) {
    Filter filter{};
    for (size_t value = 0; value < edges.size(); ++value) {
      for (size_t bit = 0; bit < edges[value].size(); ++bit) {
        if (edges[value][bit]) filter[value][bit / ivf::kMaxPinValues] |= 1U << bit % ivf::kMaxPinValues;
      }
    }
    const auto [known, is_new] = index.filters.try_emplace(filter, filters_.size());
    if (is_new) filters_.push_back(filter);
    source->second = known->second;
  }
  const auto [known, is_new] = index.groups.try_emplace({clock, reset, source->second}, groups_.size());
  if (is_new) groups_.push_back({clock, reset, source->second});
  return groups_[known->second];
}

void ClockGroups::fire_group(Group& group, ReadySet& ready, Gates& gates) {
  const uint8_t old = planes_[ivf::kLastPlane + group.clock];
  const uint8_t value = planes_[group.clock];
  if ((filters_[group.filter][planes_[group.reset]][old] >> value & 1) == 0) return;
  // A process may tell one kind of edge from another, so only an edge like the last one can be skipped.
  const uint32_t edge = old * ivf::kMaxPinValues + value;
  const uint64_t forced = std::exchange(group.last_edge, edge) == edge ? 0 : ~uint64_t{0};
  for (const Members& members : group.members) {
    uint64_t& armed = ready.word(armed_.target(0) / 64 + members.word);
    ready.set_bits(processes_.target(0) / 64 + members.word, (armed | forced) & members.all);
    armed &= ~members.skippable;
  }
  if (group.flip_flops.empty()) return;
  planes_[group.edge_address] = 1;
  raised_.push_back(group.edge_address);
  gates.activate(group.flip_flops.data(), static_cast<uint32_t>(group.flip_flops.size() - kAppendSlack));
}

}  // namespace vcomp::runtime
