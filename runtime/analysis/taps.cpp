#include "runtime/analysis/taps.h"

#include <algorithm>

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

struct TapKey {
  enum class Kind : uint8_t { Events, Transactions, Group };
  Kind kind;
  uint32_t first;  ///< An address, or the group.
  uint32_t end;
  auto operator<=>(const TapKey&) const = default;
};

template <typename Visit>
void for_each_tap_read(const ivf::Model& model, const Layout& layout, Visit visit) {
  using Role = ivf::Connection::Role;
  for (uint32_t index = 0; index < model.processes.size(); ++index) {
    const ivf::Process& process = model.processes[index];
    if (process.group != ivf::kNone) visit(index, TapKey{TapKey::Kind::Group, process.group, 0});
    for (const auto& [range, role] : ivf::connections_of(model, process)) {
      if (role == Role::Drive || range.size == 0) continue;
      const uint32_t address = layout.address_of(range);
      visit(index, TapKey{role == Role::ActivityTrigger ? TapKey::Kind::Transactions : TapKey::Kind::Events,
                          address, address + range.size});
    }
  }
}

template <typename T>
void sort_distinct(std::vector<T>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace

Taps::Taps(const ivf::Model& model, const Wiring& wiring, const Layout& layout) : starts_{0, layout.size} {
  std::vector<TapKey> keys;
  for_each_tap_read(model, layout, [&](uint32_t, const TapKey& key) { keys.push_back(key); });
  sort_distinct(keys);
  count_ = static_cast<uint32_t>(keys.size());
  const auto tap_of = [&](const TapKey& key) {
    return static_cast<uint32_t>(std::lower_bound(keys.begin(), keys.end(), key) - keys.begin());
  };
  const auto for_each_segment = [&](auto visit) {
    for (uint32_t net = 0; net < model.nets.size(); ++net) {
      for (const auto [offset, end, process] : wiring.of(net))
        visit(layout.addresses[net] + offset, layout.addresses[net] + end, process);
    }
  };

  for (const TapKey& key : keys) {
    if (key.kind != TapKey::Kind::Group) starts_.insert(starts_.end(), {key.first, key.end});
  }
  for_each_segment([&](uint32_t first, uint32_t end, uint32_t) {
    starts_.insert(starts_.end(), {first, end});
  });
  sort_distinct(starts_);
  drivers_.assign(starts_.size() - 1, ivf::kNone);
  for_each_segment([&](uint32_t first, uint32_t end, uint32_t process) {
    for (uint32_t strand = strand_at(first); starts_[strand] < end; ++strand) drivers_[strand] = process;
  });

  const auto for_each_driven_strand = [&](TapKey::Kind kind, auto visit) {
    for (uint32_t tap = 0; tap < count_; ++tap) {
      if (keys[tap].kind != kind) continue;
      for (uint32_t strand = strand_at(keys[tap].first); starts_[strand] < keys[tap].end; ++strand) {
        if (drivers_[strand] != ivf::kNone) visit(strand, tap);
      }
    }
  };
  on_strands_ = {drivers_.size(), [&](auto add) { for_each_driven_strand(TapKey::Kind::Events, add); }};
  reads_ = {model.processes.size(), [&](auto add) {
              for_each_tap_read(model, layout,
                                [&](uint32_t process, const TapKey& key) { add(process, tap_of(key)); });
            }};
  touches_ = {model.processes.size(), [&](auto add) {
                for_each_driven_strand(TapKey::Kind::Transactions,
                                       [&](uint32_t strand, uint32_t tap) { add(drivers_[strand], tap); });
                for (uint32_t process = 0; process < model.processes.size(); ++process) {
                  const uint32_t group = model.processes[process].group;
                  if (group != ivf::kNone) add(process, tap_of({TapKey::Kind::Group, group, 0}));
                }
              }};
}

uint32_t Taps::strand_at(uint32_t address) const {
  return static_cast<uint32_t>(std::upper_bound(starts_.begin(), starts_.end(), address) - starts_.begin() -
                               1);
}

}  // namespace vcomp::runtime
