// Tests a clock's edge once for all the processes and flip-flops that wait for it.
#pragma once

#include "runtime/kernel/gates.h"

namespace vcomp::runtime {

/// A process is `armed` while its next activation might do something. Its group disarms it, if it is
/// skippable, and a change to anything that it reads arms it again.
class ClockGroups {
 public:
  ClockGroups() = default;
  /// Adds a segment to the ready set, and the clocks' readers to the signals.
  ClockGroups(const Plan& plan, const Layout& layout, uint8_t* planes, Signals& signals, Gates& gates,
              ReadySet& ready, ReadySet::Segment processes);

  /// A process's bit in the segment of armed processes.
  [[nodiscard]] Target armed(uint32_t process) const { return armed_.target(process); }

  /// Readies the members of the groups whose clocks have had an event.
  void fire(ReadySet& ready, Gates& gates) {
    ready.drain(segment_, [&](uint32_t group) { fire_group(groups_[group], ready, gates); });
  }
  /// Once the flip-flops have been evaluated.
  void clear_edges() {
    for (const uint32_t address : raised_) planes_[address] = 0;
    raised_.clear();
  }

  /// For Kernel::Rewinder.
  void transfer(auto& io) {
    for (Group& group : groups_) io.values(group.last_edge);
    io.lists(raised_);
  }

 private:
  /// For each value of the reset and old value of the clock, a bit for each new value that matters.
  using Filter = std::array<std::array<uint16_t, ivf::kMaxPinValues>, ivf::kMaxPinValues>;
  /// The processes of one word of the ready set.
  struct Members {
    uint32_t word;
    uint64_t all;
    uint64_t skippable;
  };
  struct Group {
    uint32_t clock = 0;
    uint32_t reset = 0;
    uint32_t filter = 0;
    uint32_t edge_address = 0;
    uint32_t last_edge = ivf::kNone;
    std::vector<Members> members;
    std::vector<uint32_t> flip_flops;
  };
  struct Index;

  Group& find_group(Index& index, uint32_t clock, uint32_t reset, std::span<const ivf::EdgeSet> edges);
  void fire_group(Group& group, ReadySet& ready, Gates& gates);

  uint8_t* planes_ = nullptr;
  ReadySet::Segment segment_;
  ReadySet::Segment processes_;
  ReadySet::Segment armed_;
  std::vector<Group> groups_;
  std::vector<Filter> filters_;
  std::vector<uint32_t> raised_;
};

}  // namespace vcomp::runtime
