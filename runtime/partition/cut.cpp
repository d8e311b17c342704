#include "runtime/partition/cut.h"

#include <algorithm>
#include <map>

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

/// A partition copies cones of logic only if that adds at most this share of its processes, and a few.
constexpr size_t kMembersPerCopy = 6;
constexpr size_t kFreeCopies = 24;

class ImportFinder {
 public:
  ImportFinder(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters, Cut& cut)
      : model_(model),
        wiring_(wiring),
        natures_(clusters.natures),
        cut_(cut),
        copied_to_(cut.homes.size(), ivf::kNone) {}

  void add_channels_to(uint32_t partition) {
    partition_ = partition;
    std::vector<uint32_t>& members = cut_.members[partition];
    const size_t own = members.size();
    if (!copy_cones(members)) {
      for (; members.size() > own; members.pop_back()) copied_to_[members.back()] = ivf::kNone;
    }
    read_.clear();
    waking_.clear();
    std::map<uint32_t, std::vector<ivf::NetRange>> imports;
    // A copy may read another source in its turn.
    for (size_t done = 0; done < members.size();) {
      for (; done < members.size(); ++done) add_reads(members[done]);
      imports = find_imports(members);
    }
    std::sort(members.begin(), members.end());
    cut_.replicas += members.size() - own;
    merge_ranges(waking_);
    for (auto& [from, ranges] : imports) add_channel(from, ranges);
  }

 private:
  using Role = ivf::Connection::Role;

  [[nodiscard]] bool is_here(uint32_t process) const {
    return cut_.homes[process] == partition_ || copied_to_[process] == partition_;
  }

  void copy(uint32_t process, std::vector<uint32_t>& members) {
    copied_to_[process] = partition_;
    members.push_back(process);
  }

  /// Copies all that can wake a member, back to the flip-flops and the pacemakers. The partition then waits
  /// for others only at clock edges, and not at each gate delay. False if that is too much.
  bool copy_cones(std::vector<uint32_t>& members) {
    const size_t most = members.size() + members.size() / kMembersPerCopy + kFreeCopies;
    size_t visits = 0;
    for (size_t done = 0; done < members.size(); ++done) {
      for (const auto& [range, role] : ivf::connections_of(model_, model_.processes[members[done]])) {
        if (role != Role::Trigger) continue;
        for (const Wiring::Segment& segment : wiring_.of(range)) {
          if (++visits > kMembersPerCopy * model_.connections.size()) return false;
          if (is_here(segment.process) || natures_[segment.process] == Nature::Pacemaker) continue;
          if (natures_[segment.process] == Nature::Unique || members.size() == most) return false;
          copy(segment.process, members);
        }
      }
    }
    return true;
  }

  void add_reads(uint32_t process) {
    for (const auto& [range, role] : ivf::connections_of(model_, model_.processes[process])) {
      if (role == Role::Drive) continue;
      const std::span<const Wiring::Segment> drivers = wiring_.of(range);
      if (drivers.empty() || (drivers.size() == 1 && is_here(drivers[0].process))) continue;
      read_.push_back(range);
      const bool has_history =
          (model_.nets[range.net].flags & (ivf::Net::kEvent | ivf::Net::kLastValue)) != 0;
      if (role != Role::Read || has_history) waking_.push_back(range);
    }
  }

  /// By sender. It copies the sources that it meets.
  std::map<uint32_t, std::vector<ivf::NetRange>> find_imports(std::vector<uint32_t>& members) {
    std::map<uint32_t, std::vector<ivf::NetRange>> imports;
    merge_ranges(read_);
    for (const ivf::NetRange& range : read_) {
      for (const auto [offset, end, driver] : wiring_.of(range)) {
        if (is_here(driver)) continue;
        if (natures_[driver] == Nature::Source) {
          copy(driver, members);
        } else {
          const uint32_t first = std::max(offset, range.offset);
          imports[cut_.homes[driver]].push_back(
              {range.net, first, std::min(end, range.offset + range.size) - first});
        }
      }
    }
    return imports;
  }

  void add_channel(uint32_t from, std::vector<ivf::NetRange>& ranges) {
    merge_ranges(ranges);
    std::vector<ivf::NetRange> wires;
    for (const auto [net, offset, size] : ranges) {
      for (uint32_t done = 0; done < size; done += kLongestWire) {
        wires.push_back({net, offset + done, std::min(kLongestWire, size - done)});
      }
    }
    const auto sampled = std::stable_partition(
        wires.begin(), wires.end(), [&](const ivf::NetRange& wire) { return meets(waking_, wire); });
    const auto waking = static_cast<uint32_t>(sampled - wires.begin());
    cut_.channels.push_back({from, partition_, std::move(wires), waking});
  }

  const ivf::Model& model_;
  const Wiring& wiring_;
  const std::vector<Nature>& natures_;
  Cut& cut_;
  uint32_t partition_ = 0;
  std::vector<uint32_t> copied_to_;  ///< For each process, the last partition that copied it.
  std::vector<ivf::NetRange> read_;
  std::vector<ivf::NetRange> waking_;
};

}  // namespace

Cut::Cut(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters,
         std::vector<uint32_t> process_homes, uint32_t count)
    : homes(std::move(process_homes)), net_homes(model.nets.size()), members(count) {
  for (uint32_t process = 0; process < homes.size(); ++process) {
    members[homes[process]].push_back(process);
    for (const auto& [range, role] : ivf::connections_of(model, model.processes[process])) {
      net_homes[range.net] = homes[process];
    }
  }
  ImportFinder finder(model, wiring, clusters, *this);
  for (uint32_t partition = 0; partition < count; ++partition) finder.add_channels_to(partition);
}

bool Cut::is_on_cycle(uint32_t partition) const {
  std::vector<bool> reached(members.size());
  for (bool grew = true; grew;) {
    grew = false;
    for (const Channel& channel : channels) {
      if (reached[channel.to] || (channel.from != partition && !reached[channel.from])) continue;
      reached[channel.to] = grew = true;
    }
  }
  return reached[partition];
}

uint64_t Cut::wire_count() const {
  uint64_t count = 0;
  for (const Channel& channel : channels) count += channel.wires.size();
  return count;
}

}  // namespace vcomp::runtime
