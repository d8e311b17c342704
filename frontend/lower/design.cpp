#include "frontend/lower/design.h"

#include <algorithm>

namespace vcomp::lower {

Value SignalDef::value() {
  Value result = Value::at(shape(), {.base = Ptr::Base::Signal, .signal = this});
  result.extent = whole();
  return result;
}

uint32_t ProcessDef::slot(SignalDef* signal, View view, int64_t offset) {
  auto found = std::ranges::find_if(
      slots, [&](const SlotDef& slot) { return slot.signal == signal && slot.view == view; });
  if (found != slots.end()) return static_cast<uint32_t>(found - slots.begin());
  slots.push_back({signal, view, std::clamp<int64_t>(offset, 0, std::max<int64_t>(signal->size() - 1, 0))});
  return static_cast<uint32_t>(slots.size() - 1);
}

void ProcessDef::use(const Extent& extent, ivf::Connection::Role role, View view) {
  if (extent.size > 0) uses.push_back({extent, role, view});
}

void ProcessDef::merge_uses() {
  // Signals rank by first mention, so that the result does not depend on addresses.
  std::map<const SignalDef*, size_t> rank;
  for (const Use& use : uses) rank.emplace(use.extent.signal, rank.size());
  const auto group = [&](const Use& use) { return std::tuple(use.role, rank[use.extent.signal], use.view); };
  std::sort(uses.begin(), uses.end(), [&](const Use& a, const Use& b) {
    return std::pair(group(a), a.extent.offset) < std::pair(group(b), b.extent.offset);
  });
  std::vector<Use> merged;
  for (const Use& use : uses) {
    Extent* last = !merged.empty() && group(merged.back()) == group(use) ? &merged.back().extent : nullptr;
    if (last != nullptr && use.extent.offset <= last->offset + last->size) {
      last->size = std::max(last->size, use.extent.offset + use.extent.size - last->offset);
    } else {
      merged.push_back(use);
    }
  }
  uses.clear();
  for (const Use& use : merged) {
    const auto covers = [&](const Use& trigger) {
      return trigger.role == ivf::Connection::Role::Trigger && trigger.extent.signal == use.extent.signal &&
             trigger.view == use.view && trigger.extent.offset <= use.extent.offset &&
             trigger.extent.offset + trigger.extent.size >= use.extent.offset + use.extent.size;
    };
    if (use.role != ivf::Connection::Role::Read || std::ranges::none_of(uses, covers)) uses.push_back(use);
  }
}

SignalDef* Unit::add_signal(SignalDef signal) {
  signal.owner = this;
  signal.index = static_cast<uint32_t>(signals.size());
  return signals.emplace_back(std::make_unique<SignalDef>(std::move(signal))).get();
}

void Unit::make_unique() {
  for (Unit* unit = this; unit != nullptr && unit->shareable; unit = unit->parent) unit->shareable = false;
}

}  // namespace vcomp::lower
