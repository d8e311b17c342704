#include "runtime/partition/cut.h"

#include <algorithm>
#include <map>
#include <set>

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

class ImportFinder {
 public:
  ImportFinder(const ivf::Model& model, const Wiring& wiring, const Clusters& clusters, Cut& cut)
      : model_(model), wiring_(wiring), clusters_(clusters), cut_(cut) {}

  void add_channels_to(uint32_t partition) {
    std::vector<uint32_t>& members = cut_.members[partition];
    std::vector<ivf::NetRange> read;
    std::set<uint32_t> replicas;
    std::map<uint32_t, std::vector<ivf::NetRange>> imports;
    // A replica may read another source in its turn.
    for (size_t done = 0; done < members.size();) {
      for (; done < members.size(); ++done) add_reads(members[done], partition, read);
      merge_ranges(read);
      imports.clear();
      for (const ivf::NetRange& range : read) {
        for (const auto [offset, end, driver] : wiring_.of(range)) {
          if (cut_.homes[driver] == partition) continue;
          const uint32_t first = std::max(offset, range.offset);
          if (!clusters_.replicable[driver]) {
            imports[cut_.homes[driver]].push_back(
                {range.net, first, std::min(end, range.offset + range.size) - first});
          } else if (replicas.insert(driver).second) {
            members.push_back(driver);
          }
        }
      }
    }
    std::sort(members.begin(), members.end());
    cut_.replicas += replicas.size();
    for (auto& [from, ranges] : imports) cut_.channels.push_back({from, partition, wires_of(ranges)});
  }

 private:
  void add_reads(uint32_t process, uint32_t partition, std::vector<ivf::NetRange>& read) const {
    for (const auto& [range, role] : ivf::connections_of(model_, model_.processes[process])) {
      if (role == ivf::Connection::Role::Drive) continue;
      const std::span<const Wiring::Segment> drivers = wiring_.of(range);
      if (drivers.size() > 1 || (drivers.size() == 1 && cut_.homes[drivers[0].process] != partition))
        read.push_back(range);
    }
  }

  static std::vector<ivf::NetRange> wires_of(std::vector<ivf::NetRange>& ranges) {
    merge_ranges(ranges);
    std::vector<ivf::NetRange> wires;
    for (const auto [net, offset, size] : ranges) {
      for (uint32_t done = 0; done < size; done += kLongestWire) {
        wires.push_back({net, offset + done, std::min(kLongestWire, size - done)});
      }
    }
    return wires;
  }

  const ivf::Model& model_;
  const Wiring& wiring_;
  const Clusters& clusters_;
  Cut& cut_;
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
