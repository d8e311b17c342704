// Nets, effective values and initial values.
#include "frontend/elab/nets.h"

#include <algorithm>

#include "ivf/abi_signals.h"

namespace vcomp::elab {

using namespace lower;  // NOLINT(google-build-using-namespace)

namespace {

ivf::Signal::Mode signal_mode(sem::Mode mode) {
  switch (mode) {
    case sem::Mode::None:
      return ivf::Signal::Mode::Internal;
    case sem::Mode::In:
      return ivf::Signal::Mode::In;
    case sem::Mode::Out:
    case sem::Mode::Buffer:
      return ivf::Signal::Mode::Out;
    default:
      return ivf::Signal::Mode::Inout;
  }
}

/// Removes from the front of `rest` the rows that satisfy `belongs`, and gives them.
template <class Row, class Predicate>
std::span<const Row> take_while(std::span<const Row>& rest, Predicate belongs) {
  const auto count = static_cast<size_t>(std::ranges::find_if_not(rest, belongs) - rest.begin());
  return std::exchange(rest, rest.subspan(count)).first(count);
}

}  // namespace

Nets::Nets(Session& session, InstanceTree& tree)
    : session_(session),
      model_(session.tables.model()),
      tree_(tree),
      driving_(tree.node_count()),
      effective_(tree.node_count()) {
  find_sources();
  std::span<const Source> sources = sources_;
  for (uint32_t i = 0; i < tree.instances().size(); ++i) {
    const Instance& instance = tree.instances()[i];
    std::span<const PortLink> links;
    if (instance.statement != nullptr) links = instance.statement->links;
    for (const auto& signal : instance.unit->signals) {
      if (signal->target != nullptr) continue;
      const Target target{*signal, instance.first_node + signal->index, i, tree.scope(i, signal->scope)};
      const auto own_links =
          take_while(links, [&](const PortLink& link) { return link.port == signal->index; });
      lay_out(target, own_links,
              take_while(sources, [&](const Source& source) { return source.node == target.node; }));
      if (!signal->name.empty() && instance.unit->kind != Unit::Kind::Component) add_signal(target);
    }
  }
  sources_ = {};
}

Place Nets::place(uint32_t process, const SignalDef& signal, View view) {
  const Node node = tree_.node(tree_.processes()[process].instance, signal);
  if (view == View::Effective) return effective_[node];
  const auto own = private_places_.find({process, node, view});
  return own != private_places_.end() ? own->second : driving_[node];
}

void Nets::lay_out(const Target& target, std::span<const PortLink> links, std::span<const Source> sources) {
  const SignalDef& signal = target.signal;
  const auto take_view = [&](View view) {
    return take_while(sources, [view](const Source& source) { return source.view == view; });
  };
  const auto drivers = take_view(View::Driver);
  const Place forced_effective = forced(target, take_view(View::ForcedEffective));
  const Place forced_driving = forced(target, take_view(View::ForcedDriving));

  Place& driving = driving_[target.node];
  if (signal.mode == sem::Mode::In) driving = collapsed(target, links);
  if (!driving) driving = new_net(signal);
  Place effective = effective_value(target, links);
  if (forced_driving) {
    const Place plain = new_net(signal);
    blend(target, plain, forced_driving, std::exchange(driving, plain));
  }
  if (!drivers.empty()) connect_sources(target, driving, drivers);
  if (forced_effective) {
    const Place plain = std::exchange(effective, new_net(signal));
    blend(target, plain, forced_effective, effective);
  }
  effective_[target.node] = effective;
}

Place Nets::collapsed(const Target& target, std::span<const PortLink> links) {
  const uint32_t parent = tree_.instances()[target.instance].parent;
  Place start;
  int64_t covered = 0;
  for (const PortLink& link : links) {
    if (link.read.signal == nullptr) return {};
    const Place place = effective_[tree_.node(parent, *link.read.signal)] + (link.read.offset - link.offset);
    if (start && place != start) return {};
    start = place;
    covered += link.read.size;
  }
  return covered == target.signal.size() ? start : Place();
}

Place Nets::effective_value(const Target& target, std::span<const PortLink> links) {
  const Place driving = driving_[target.node];
  if (links.empty() || links.front().read.signal == nullptr) return driving;
  if (const Place shared = collapsed(target, links)) return shared;
  const Place effective = target.signal.mode == sem::Mode::In ? driving : new_net(target.signal);
  const uint32_t parent = tree_.instances()[target.instance].parent;
  std::vector<Coverage> connected;
  for (const PortLink& link : links) {
    connected.push_back({link.offset, link.offset + link.read.size});
    copy(target, connected.back(),
         effective_[tree_.node(parent, *link.read.signal)] + (link.read.offset - link.offset), effective);
  }
  if (effective == driving) return effective;
  // The parts that are left open see their own driving values.
  std::ranges::sort(connected, {}, &Coverage::begin);
  connected.push_back({target.signal.size(), target.signal.size()});
  int64_t next = 0;
  for (const Coverage& part : connected) {
    if (part.begin > next) copy(target, {next, part.begin}, driving, effective);
    next = std::max(next, part.end);
  }
  return effective;
}

void Nets::copy(const Target& target, const Coverage& bytes, Place from, Place to) {
  for (const Run& run : split_by_sources(Lowerer::unresolved(*target.signal.shape()), {&bytes, 1})) {
    relays_.push_back({Relay::Kind::Copy,
                       &target.signal,
                       target.scope,
                       run.shape,
                       run.count,
                       {to + run.offset},
                       {{from + run.offset}}});
  }
}

void Nets::blend(const Target& target, Place plain, Place forced, Place output) {
  relays_.push_back({Relay::Kind::Blend,
                     &target.signal,
                     target.scope,
                     target.signal.shape(),
                     1,
                     {output},
                     {{plain}, {forced, forced + target.signal.size()}}});
}

void Nets::add_signal(const Target& target) {
  const Place place = effective_[target.node];
  model_.nets[place.net].flags &= ~ivf::Net::kHidden;
  model_.signals.push_back(
      {target.scope, session_.tables.string(target.signal.name), type_of(*target.signal.shape()), place.net,
       static_cast<uint32_t>(place.offset),
       target.signal.shows_variable ? ivf::Signal::Mode::Variable : signal_mode(target.signal.mode)});
}

uint32_t Nets::type_of(const Shape& shape) {
  const auto [entry, is_new] = types_.try_emplace(&shape);
  if (is_new) entry->second = session_.tables.type(shape);
  return entry->second;
}

Place Nets::new_net(const SignalDef& signal, int64_t size, uint32_t type) {
  total_bytes_ += size;
  if (total_bytes_ > ivf::kMaxSignalBytes) {
    throw Failure{signal.loc, "the signals of a design may take " +
                                  std::to_string(ivf::kMaxSignalBytes >> 20) + " MiB at most"};
  }
  const int width = signal.shape()->alignment > 1 ? ivf::Net::kWide : 0;
  model_.nets.push_back({static_cast<uint32_t>(size), type, static_cast<uint8_t>(ivf::Net::kHidden | width)});
  return {static_cast<uint32_t>(model_.nets.size() - 1), 0};
}

Place Nets::new_net(const SignalDef& signal) {
  const Place place = new_net(signal, signal.size(), type_of(*signal.shape()));
  if (!starts_as_zeros(signal)) initialise(signal, place, {0, signal.size()});
  return place;
}

Place Nets::new_flagged_net(const SignalDef& signal) {
  const Place place = new_net(signal, 2 * signal.size(), session_.tables.flagged_type(*signal.shape()));
  initialise(signal, place, {0, signal.size()});
  return place;
}

bool Nets::starts_as_zeros(const SignalDef& signal) const {
  const Value& initial = signal.initial;
  if (initial.open != nullptr) return false;
  if (initial.where != Value::Where::Memory) return initial.scalar.is(0);
  return model_.constants[initial.ptr.origin.bits].find_first_not_of('\0') == std::string::npos;
}

void Nets::initialise(const SignalDef& signal, Place place, const Coverage& bytes) {
  const int64_t size = bytes.end - bytes.begin;
  if (size == 0) return;
  Lowerer now(session_, session_.global, signal.loc);
  const Ptr from = now.advance(now.address_of(signal.initial), bytes.begin);
  const auto period = static_cast<int64_t>(model_.constants[from.origin.bits].size());
  const bool repeats = from.base == Ptr::Base::Pattern && size % period == 0;
  const uint32_t constant =
      from.offset.is(0) && period == size
          ? static_cast<uint32_t>(from.origin.bits)
          : session_.tables.constant(session_.tables.bytes(from, repeats ? period : size));
  model_.initial_values.push_back(
      {{place.net, static_cast<uint32_t>(place.offset + bytes.begin), static_cast<uint32_t>(size)},
       constant});
  const ivf::NetRange range = model_.initial_values.back().range;
  if (open_nets_.contains(range.net)) override_cell_uses(range);
  if (const OpenValue* open = signal.initial.open) {
    session_.generics.note_start(open->generics, signal.loc);
    model_.cell_uses.push_back({open->cell, static_cast<uint32_t>(bytes.begin), range});
    open_nets_.insert(range.net);
  }
}

void Nets::override_cell_uses(const ivf::NetRange& range) {
  std::vector<ivf::CellUse>& uses = model_.cell_uses;
  const uint32_t end = range.offset + range.size;
  for (size_t i = 0, count = uses.size(); i < count; ++i) {
    const ivf::CellUse use = uses[i];
    const uint32_t use_end = use.range.offset + use.range.size;
    if (use.range.net != range.net || use_end <= range.offset || end <= use.range.offset) continue;
    uses[i].range.size = std::max(range.offset, use.range.offset) - use.range.offset;
    if (end < use_end)
      uses.push_back({use.cell, use.offset + (end - use.range.offset), {range.net, end, use_end - end}});
  }
  std::erase_if(uses,
                [](const ivf::CellUse& use) { return use.range.net != ivf::kNone && use.range.size == 0; });
}

}  // namespace vcomp::elab
