#include "ivf/netlist/edge_filter.h"

#include <set>

#include "ivf/memory_operands.h"
#include "ivf/netlist/origins.h"

namespace vcomp::ivf {
namespace {

/// The blocks where a trigger may resume the body.
std::set<uint32_t> listening_points(const Body& body) {
  std::set<uint32_t> points;
  for (const Block& block : body.blocks) {
    const Instruction& last = block.instructions.back();
    if (last.op == Op::Wait && last.operands[0].bits != 0) points.insert(block.targets[0]);
  }
  return points;
}

void mark_acting(EdgeFilter& filter, const Pins& pins, const PinState& state) {
  const auto range = [&](uint32_t pin, PinState::Aspect aspect) {
    if (pin == kNone) return std::pair(0, 1);
    const int known = state.of[pin][aspect];
    return known < 0 ? std::pair<int, int>(0, pins[pin].values) : std::pair(known, known + 1);
  };
  for (auto [reset, end] = range(filter.reset, PinState::kValue); reset < end; ++reset) {
    for (auto [old, old_end] = range(filter.clock, PinState::kLast); old < old_end; ++old) {
      for (auto [now, now_end] = range(filter.clock, PinState::kValue); now < now_end; ++now) {
        filter.acts_on[reset].set(old * kMaxPinValues + now);
      }
    }
  }
}

/// The share of all situations in which the process is idle.
double probe_clock(Probe& probe, EdgeFilter& filter) {
  const Pins& pins = probe.premises().pins;
  PinState start(PinState::kOpaque);
  // An event on any other trigger resumes the process without asking the filter.
  for (auto& pin : start.of) pin[PinState::kEvent] = 0;
  start.of[filter.clock] = {PinState::kAny, PinState::kAny, 1};
  if (filter.reset != kNone) start.of[filter.reset][PinState::kValue] = PinState::kAny;
  for (const uint32_t point : listening_points(probe.body())) {
    const bool explored = probe.explore(point, start, [&](const PinState& state, const Path& path) {
      if (path.resumes_at != point) mark_acting(filter, pins, state);
      return true;
    });
    if (!explored) return 0;
  }
  size_t acting = 0;
  for (const EdgeSet& edges : filter.acts_on) acting += edges.count();
  const double values = pins[filter.clock].values;
  return 1 - static_cast<double>(acting) /
                 (values * values * (filter.reset == kNone ? 1 : pins[filter.reset].values));
}

bool reaches_outside(const Instruction& instruction) {
  switch (instruction.op) {
    case Op::Address:
      return instruction.ref != kFixed;
    case Op::New:
    case Op::Free:
    case Op::Active:
    case Op::LastEvent:
    case Op::LastActive:
    case Op::Now:
    case Op::SetTimeout:
    case Op::TimedOut:
      return true;
    case Op::Host:
      return instruction.ref != static_cast<uint32_t>(Service::Report);
    default:
      return false;
  }
}

}  // namespace

std::optional<EdgeFilter> find_edge_filter(Probe& probe, uint32_t candidates) {
  probe.forbid_effects();
  const uint32_t pins = probe.premises().pins.count;
  std::optional<EdgeFilter> best;
  double best_share = 0;
  for (uint32_t clock = 0; clock < pins; ++clock) {
    if ((candidates >> clock & 1) == 0) continue;
    EdgeFilter filter{clock, pins == 1 ? kNone : clock == 0 ? 1U : 0U};
    const double share = probe_clock(probe, filter);
    if (share > best_share) {
      best_share = share;
      best = filter;
    }
  }
  return best;
}

std::optional<Repeatable> find_repeatable(const Model& model, uint32_t body) {
  const Origins origins(model.bodies[body]);
  Repeatable result;
  std::set<uint32_t> seen{body};
  std::vector<uint32_t> work{body};
  while (!work.empty()) {
    const uint32_t next = work.back();
    work.pop_back();
    for (const Block& block : model.bodies[next].blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (reaches_outside(instruction)) return std::nullopt;
        if (instruction.op == Op::Call && seen.insert(instruction.ref).second)
          work.push_back(instruction.ref);
        if (instruction.op != Op::Event && instruction.op != Op::LastValue) continue;
        if (next != body) return std::nullopt;
        const Origin origin = origins.of(instruction.operands[0]);
        if (origin.kind != Origin::Kind::Exact) return std::nullopt;
        if (instruction.op == Op::Event && instruction.operands[1] != Operand::integer(1))
          return std::nullopt;
        result.histories.push_back({origin.slot, origin.offset});
      }
    }
  }
  return result;
}

}  // namespace vcomp::ivf
