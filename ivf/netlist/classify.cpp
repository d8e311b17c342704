#include "ivf/netlist/classify.h"

#include <algorithm>

#include "ivf/netlist/tables.h"

namespace vcomp::ivf {
namespace {

/// Bounds the search for an earlier result; instances past it run as ordinary processes.
constexpr size_t kMaxVariants = 256;
/// With no delay a table gains little over code, so a large one is worth finding only for many instances.
constexpr int64_t kStepsPerInstance = 10'000;

bool starts_plainly(const Process& process) {
  return process.kind == Process::Kind::Ordinary && !process.has_prologue;
}

std::optional<Path> find_copy(Probe& probe) {
  std::vector<Path> paths;
  const auto keep = [&](const PinState&, const Path& path) {
    paths.push_back(path);
    return path.resumes_at != kNone && path.copied != 0;
  };
  const PinState opaque(PinState::kOpaque);
  if (!probe.explore(0, opaque, keep) || !probe.explore(paths[0].resumes_at, opaque, keep)) return {};
  return paths[0] == paths[1] ? std::optional(paths[0]) : std::nullopt;
}

}  // namespace

Classifier::Classifier(const Model& model, const Lore* earlier)
    : model_(model), flags_(net_flags(model)), twins_(model), earlier_(earlier), lore_(model.bodies.size()) {}

template <typename Result, typename Find>
const Result* Classifier::look_up(BodyLore::Variants<Result> BodyLore::*kind, Process process,
                                  const Pins& pins, Find find) {
  using Variant = BodyLore::Variant<Result>;
  process.body = twins_.of(process.body).original;
  const auto search = [&](const Lore& lore) -> const Variant* {
    for (const auto& variant : lore[process.body].*kind) {
      if (variant->premises.hold_for(slots_of(model_, process), pins)) return variant.get();
    }
    return nullptr;
  };
  const Variant* found = earlier_ != nullptr ? search(*earlier_) : nullptr;
  if (found == nullptr) found = search(lore_);
  if (found == nullptr) {
    BodyLore::Variants<Result>& variants = lore_[process.body].*kind;
    if (variants.size() == kMaxVariants) return nullptr;
    Probe probe(model_, process, pins);
    Variant& variant = *variants.emplace_back(std::make_unique<Variant>());
    variant.result = find(probe);
    variant.premises = probe.premises();
    found = &variant;
  }
  return found->result ? &*found->result : nullptr;
}

bool Classifier::add_pin(Pins& pins, uint32_t net, uint32_t offset, bool is_trigger) const {
  if (const uint32_t known = pins.find(net, offset); known != kNone) {
    pins.pins[known].is_trigger |= is_trigger;
    return true;
  }
  const Type* type = scalar_at(model_, model_.nets[net].type, offset);
  if (pins.count == kMaxPins || type == nullptr || type->kind != Type::Kind::Enum || type->size != 1 ||
      type->literals.empty() || type->literals.size() > kMaxPinValues) {
    return false;
  }
  pins.pins[pins.count++] = {net, offset, static_cast<uint8_t>(type->literals.size()), is_trigger};
  return true;
}

/// In the order of the slots, so that instances of a body agree however their nets are numbered.
void Classifier::order_pins(const Process& process, Pins& pins) const {
  const std::span<const Slot> slots = slots_of(model_, process);
  const auto key = [&](const Pin& pin) {
    std::pair<int64_t, size_t> nearest{INT64_MAX, 0};
    for (size_t i = 0; i < slots.size(); ++i) {
      if (slots[i].net != pin.net) continue;
      nearest = std::min(nearest, {std::abs(int64_t{pin.offset} - slots[i].offset), i});
    }
    return std::pair(nearest.second, pin.offset);
  };
  std::sort(pins.pins.begin(), pins.pins.begin() + pins.count,
            [&](const Pin& a, const Pin& b) { return key(a) < key(b); });
}

std::optional<NetRange> Classifier::place(const Process& process, SlotPlace at, int64_t size) const {
  const Slot& slot = slots_of(model_, process)[at.slot];
  const int64_t offset = slot.offset + at.offset;
  if (slot.net == kNone || offset < 0 || size > model_.nets[slot.net].size - offset) return {};
  return NetRange{slot.net, static_cast<uint32_t>(offset), static_cast<uint32_t>(size)};
}

std::optional<GateInstance> Classifier::as_gate(const Process& process) {
  if (!starts_plainly(process)) return {};
  GateInstance gate;
  for (const auto& [range, role] : connections_of(model_, process)) {
    if (role == Connection::Role::ActivityTrigger) return {};
    if (role == Connection::Role::Drive) {
      if (range.size != 1 || (gate.output.size != 0 && gate.output != range)) return {};
      gate.output = range;
      continue;
    }
    for (uint32_t i = 0; i < range.size; ++i) {
      if (!add_pin(gate.pins, range.net, range.offset + i, role == Connection::Role::Trigger)) return {};
    }
  }
  if (gate.output.size == 0 || (flags_[gate.output.net] & Net::kActivity) != 0) return {};
  order_pins(process, gate.pins);
  gate.table = look_up(&BodyLore::gates, process, gate.pins, [&](Probe& probe) {
    const Twins::Twin& twin = twins_.of(twins_.of(process.body).original);
    if (twin.delays.size() == 1) probe.limit_steps(kStepsPerInstance * twin.instances);
    return find_gate_table(probe);
  });
  if (gate.table == nullptr || place(process, gate.table->output, 1) != gate.output) return {};
  for (size_t i = 0; i < gate.delays.size(); ++i)
    gate.delays[i] = twins_.translate(process.body, gate.table->delays[i]);
  return gate;
}

std::optional<CopyInstance> Classifier::as_copy(const Process& process) {
  if (!starts_plainly(process)) return {};
  const Path* path = look_up(&BodyLore::copies, process, {}, find_copy);
  if (path == nullptr) return {};
  const std::optional<NetRange> from = place(process, path->source, path->copied);
  const std::optional<NetRange> to = place(process, path->target, path->copied);
  scanned_ranges(model_, flags_, process, scanned_);
  if (!from || !to || scanned_.empty() || scanned_[0].net != to->net) return {};
  bool follows_source = false;
  for (const auto& [range, role] : connections_of(model_, process)) {
    follows_source |= role == Connection::Role::Trigger && range.net == from->net &&
                      range.offset <= from->offset && from->offset + from->size <= range.offset + range.size;
  }
  if (!follows_source) return {};
  return CopyInstance{*from, *to};
}

std::optional<ClockedInstance> Classifier::as_clocked(const Process& process) {
  if (process.kind != Process::Kind::Ordinary) return {};
  ClockedInstance clocked;
  size_t triggers = 0;
  for (const auto& [range, role] : connections_of(model_, process)) {
    if (role != Connection::Role::Trigger) continue;
    ++triggers;
    if (range.size == 1) add_pin(clocked.pins, range.net, range.offset, true);
  }
  order_pins(process, clocked.pins);
  uint32_t candidates = 0;
  for (uint32_t pin = 0; pin < clocked.pins.count; ++pin) {
    if (triggers == 1 || (flags_[clocked.pins[pin].net] & Net::kEvent) != 0) candidates |= 1U << pin;
  }
  if (candidates == 0) return {};
  clocked.filter = look_up(&BodyLore::filters, process, clocked.pins,
                           [&](Probe& probe) { return find_edge_filter(probe, candidates); });
  if (clocked.filter == nullptr) return {};
  clocked.skippable = is_skippable(process, clocked.pins[clocked.filter->clock]);
  return clocked;
}

bool Classifier::is_skippable(const Process& process, const Pin& clock) {
  BodyLore& findings = lore_[process.body];
  if (!findings.repeatable_known) findings.repeatable = find_repeatable(model_, process.body);
  findings.repeatable_known = true;
  if (!findings.repeatable || model_.bodies[process.body].frame_size > kMaxSkippableFrame) return false;
  for (const SlotPlace& history : findings.repeatable->histories) {
    if (place(process, history, 1) != NetRange{clock.net, clock.offset, 1}) return false;
  }
  const std::span<const Connection> connections = connections_of(model_, process);
  return std::none_of(connections.begin(), connections.end(), [&](const Connection& connection) {
    return connection.role == Connection::Role::Drive && (flags_[connection.range.net] & Net::kActivity) != 0;
  });
}

}  // namespace vcomp::ivf
