// Driving values. The only source of a part of a signal stores straight into it; others go through relays.
#include <algorithm>
#include <set>

#include "frontend/elab/nets.h"

namespace vcomp::elab {

using namespace lower;  // NOLINT(google-build-using-namespace)

void Nets::find_sources() {
  const auto add = [&](uint32_t instance, const Extent& extent, Source source) {
    source.node = tree_.node(instance, *extent.signal);
    source.offset = static_cast<uint32_t>(extent.offset);
    source.size = static_cast<uint32_t>(extent.size);
    sources_.push_back(source);
  };
  for (uint32_t i = 0; i < tree_.processes().size(); ++i) {
    const ProcessInstance& process = tree_.processes()[i];
    for (const Use& use : process.definition->uses) {
      if (use.role == ivf::Connection::Role::Drive)
        add(process.instance, use.extent, {.owner = i, .view = use.view});
    }
  }
  for (const Instance& instance : std::span(tree_.instances()).subspan(1)) {
    for (const PortLink& link : instance.statement->links) {
      if (link.drive.size == 0) continue;
      add(instance.parent, link.drive,
          {.owner = instance.first_node + link.port,
           .link = &link,
           .is_whole_port = link.drive.size == instance.unit->signals[link.port]->size()});
    }
  }
  std::ranges::stable_sort(
      sources_, {}, [](const Source& source) { return std::tuple(source.node, source.view, source.offset); });
}

// Each process that forces has a net of its own, and the last to act prevails.
Place Nets::forced(const Target& target, std::span<const Source> forcers) {
  if (forcers.empty()) return {};
  const SignalDef& signal = target.signal;
  Relay latest{Relay::Kind::Latest, &signal, target.scope, signal.shape()};
  for (const Source& forcer : forcers) {
    Place& place = private_places_[{forcer.owner, target.node, forcer.view}];
    if (place) continue;
    place = new_flagged_net(signal);
    latest.inputs.push_back({place, place + signal.size()});
  }
  if (latest.inputs.size() == 1) return latest.inputs.front().value;
  for (const Flagged& input : latest.inputs) model_.nets[input.value.net].flags |= ivf::Net::kActivity;
  const Place merged = new_flagged_net(signal);
  latest.output = {merged, merged + signal.size()};
  relays_.push_back(std::move(latest));
  return merged;
}

Place Nets::new_driver_net(const Target& target, uint32_t process, std::span<const Source> sources) {
  const SignalDef& signal = target.signal;
  if (signal.is_guarded()) return new_flagged_net(signal);
  if (signal.shape()->alignment > 1) return new_net(signal);
  // With scalars of one byte a net needs no type, and can be as small as what the process reaches.
  Coverage hull{signal.size(), 0};
  const auto include = [&](int64_t offset, int64_t size) {
    hull = {std::min(hull.begin, offset), std::max(hull.end, offset + size)};
  };
  for (const Source& source : sources) {
    if (source.link == nullptr && source.owner == process) include(source.offset, source.size);
  }
  const ProcessInstance& owner = tree_.processes()[process];
  for (const SlotDef& slot : owner.definition->slots) {
    if (slot.view == View::Driver && tree_.node(owner.instance, *slot.signal) == target.node)
      include(slot.offset, 1);
  }
  const Place place = new_net(signal, hull.end - hull.begin, ivf::kNone) + -hull.begin;
  if (!starts_as_zeros(signal)) initialise(signal, place, hull);
  return place;
}

Flagged Nets::own_storage(const Target& target, const Source& source, std::span<const Source> sources) {
  if (source.link != nullptr) {
    Place& port = driving_[source.owner];
    if (!port) port = new_net(tree_.signal(source.owner));
    return {port + (source.link->offset - source.offset)};
  }
  Place& place = private_places_[{source.owner, target.node, View::Driver}];
  if (!place) place = new_driver_net(target, source.owner, sources);
  return {place, target.signal.is_guarded() ? place + target.signal.size() : Place()};
}

void Nets::connect_sources(const Target& target, Place driving, std::span<const Source> sources) {
  const SignalDef& signal = target.signal;
  const bool always_resolved = signal.is_guarded() || resolves_single_source(*signal.shape());
  // A process has one place for all its drivers of a signal, so if one needs a relay, they all do.
  std::vector<bool> relayed(sources.size());
  std::set<uint32_t> relayed_processes;
  int64_t reach = 0;
  for (size_t i = 0; i < sources.size(); ++i) {
    const Source& source = sources[i];
    const int64_t end = source.offset + source.size;
    const bool overlaps = source.offset < reach || (i + 1 < sources.size() && sources[i + 1].offset < end);
    reach = std::max(reach, end);
    relayed[i] = always_resolved || overlaps || (source.link != nullptr && !source.is_whole_port);
    if (relayed[i] && source.link == nullptr) relayed_processes.insert(source.owner);
  }

  std::vector<Source> indirect;
  std::vector<Coverage> coverage;
  for (size_t i = 0; i < sources.size(); ++i) {
    const Source& source = sources[i];
    if (relayed[i] || (source.link == nullptr && relayed_processes.contains(source.owner))) {
      indirect.push_back(source);
      coverage.push_back({source.offset, source.offset + source.size});
    } else if (source.link != nullptr) {
      // The signal starts with the default value of the port that drives it.
      const SignalDef& port = tree_.signal(source.owner);
      driving_[source.owner] = driving + source.offset;
      if (!starts_as_zeros(port) || !starts_as_zeros(signal))
        initialise(port, driving + source.offset, {0, port.size()});
    }
  }
  if (indirect.empty()) return;

  std::vector<Run> runs;
  try {
    runs = split_by_sources(signal.shape(), coverage);
  } catch (const SourceConflict& conflict) {
    report(target, conflict, indirect);
  }
  for (const Run& run : runs) {
    const bool resolves = run.sources.size() > 1 || signal.is_guarded() || resolves_single_source(*run.shape);
    Relay relay{resolves ? Relay::Kind::Resolve : Relay::Kind::Copy,
                &signal,
                target.scope,
                run.shape,
                run.count,
                {driving + run.offset}};
    for (const uint32_t i : run.sources)
      relay.inputs.push_back(own_storage(target, indirect[i], indirect) + run.offset);
    relays_.push_back(std::move(relay));
  }
}

std::pair<Loc, std::string> Nets::describe(const Source& source) {
  if (source.link != nullptr) return {source.link->loc, "port " + quote(tree_.signal(source.owner).name)};
  const ProcessDef& process = *tree_.processes()[source.owner].definition;
  if (process.kind == ivf::Process::Kind::Relay) return {process.loc, "port " + quote(process.name)};
  return {process.loc, process.name.empty() ? "this statement" : "process " + quote(process.name)};
}

void Nets::report(const Target& target, const SourceConflict& conflict, std::span<const Source> sources) {
  const auto [loc, first] = describe(sources[conflict.first]);
  const std::string name = quote(target.signal.name);
  if (!conflict.second) {
    throw Failure{loc,
                  first + " drives only a part of " + name + ", which is resolved as a whole",
                  {{target.signal.loc, name + " is declared here"}}};
  }
  const auto [other_loc, second] = describe(sources[*conflict.second]);
  throw Failure{target.signal.loc,
                "the signal " + name + " has several sources, but no resolution function",
                {{loc, "one source is " + first}, {other_loc, "another is " + second}}};
}

}  // namespace vcomp::elab
