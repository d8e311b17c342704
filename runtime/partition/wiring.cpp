#include "runtime/partition/wiring.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {

Wiring::Wiring(const ivf::Model& model) : first_(model.nets.size() + 1) {
  const auto for_each_drive = [&](auto visit) {
    for (uint32_t process = 0; process < model.processes.size(); ++process) {
      for (const auto& [range, role] : ivf::connections_of(model, model.processes[process])) {
        if (role == ivf::Connection::Role::Drive && range.size != 0) visit(range, process);
      }
    }
  };
  for_each_drive([&](const ivf::NetRange& range, uint32_t) { ++first_[range.net]; });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  segments_.resize(first_.back());
  for_each_drive([&](const ivf::NetRange& range, uint32_t process) {
    segments_[--first_[range.net]] = {range.offset, range.offset + range.size, process};
  });
  make_disjoint();
}

void Wiring::make_disjoint() {
  uint32_t kept = 0;
  for (size_t net = 0; net + 1 < first_.size(); ++net) {
    const std::span<Segment> found(segments_.data() + first_[net], segments_.data() + first_[net + 1]);
    std::sort(found.begin(), found.end(), [](const Segment& a, const Segment& b) {
      return std::tie(a.offset, a.process) < std::tie(b.offset, b.process);
    });
    first_[net] = kept;
    for (Segment segment : found) {
      if (kept != first_[net]) {
        Segment& last = segments_[kept - 1];
        if (segment.process == last.process && segment.offset <= last.end) {
          last.end = std::max(last.end, segment.end);
          continue;
        }
        if (segment.offset < last.end) rivals_.emplace_back(last.process, segment.process);
        segment.offset = std::max(segment.offset, last.end);
      }
      if (segment.offset < segment.end) segments_[kept++] = segment;
    }
  }
  first_.back() = kept;
  segments_.resize(kept);
}

std::span<const Wiring::Segment> Wiring::of(const ivf::NetRange& range) const {
  if (range.size == 0) return {};
  const std::span<const Segment> segments = of(range.net);
  const auto first = std::partition_point(segments.begin(), segments.end(),
                                          [&](const Segment& s) { return s.end <= range.offset; });
  return {first, std::partition_point(first, segments.end(), [&](const Segment& s) {
            return s.offset < range.offset + range.size;
          })};
}

void merge_ranges(std::vector<ivf::NetRange>& ranges) {
  std::sort(ranges.begin(), ranges.end(), [](const ivf::NetRange& a, const ivf::NetRange& b) {
    return std::tie(a.net, a.offset) < std::tie(b.net, b.offset);
  });
  size_t kept = 0;
  for (const ivf::NetRange range : ranges) {
    ivf::NetRange& last = ranges[kept == 0 ? 0 : kept - 1];
    if (kept != 0 && last.net == range.net && range.offset <= last.offset + last.size) {
      last.size = std::max(last.size, range.offset + range.size - last.offset);
    } else {
      ranges[kept++] = range;
    }
  }
  ranges.resize(kept);
}

bool meets(std::span<const ivf::NetRange> merged, const ivf::NetRange& range) {
  const auto found = std::partition_point(merged.begin(), merged.end(), [&](const ivf::NetRange& other) {
    return std::pair(other.net, other.offset + other.size) <= std::pair(range.net, range.offset);
  });
  return found != merged.end() && found->net == range.net && found->offset < range.offset + range.size;
}

}  // namespace vcomp::runtime
