#include "runtime/partition/submodel.h"

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

/// Every partition needs the same numbers for its file objects, and STD_OUTPUT. Only the first has the files.
std::vector<ivf::Effect> effects_without_files(const std::vector<ivf::Effect>& effects) {
  std::vector<ivf::Effect> kept;
  for (const ivf::Effect& effect : effects) {
    const ivf::Service service = effect.service;
    if (service == ivf::Service::FileDeclare || service == ivf::Service::FileForget ||
        service == ivf::Service::FileClose ||
        (service == ivf::Service::FileOpen && effect.text == "STD_OUTPUT")) {
      kept.push_back(effect);
    }
  }
  return kept;
}

class Extractor {
 public:
  Extractor(const ivf::Model& whole, const Cut& cut, uint32_t partition, Submodel& part)
      : whole_(whole), cut_(cut), partition_(partition), part_(part), model_(part.model) {}

  void copy_shared_tables() {
    model_.strings = whole_.strings;
    model_.constants = whole_.constants;
    model_.natives = whole_.natives;
    model_.types = whole_.types;
    model_.bodies = whole_.bodies;
    model_.scopes = whole_.scopes;
    model_.heap = whole_.heap;
    model_.effects = partition_ == 0 ? whole_.effects : effects_without_files(whole_.effects);
    if (partition_ == 0) model_.input_files = whole_.input_files;
  }

  void copy_nets() {
    std::vector<bool> wanted(whole_.nets.size());
    for (const uint32_t index : part_.whole_processes) {
      const ivf::Process& process = whole_.processes[index];
      for (const ivf::Slot& slot : ivf::slots_of(whole_, process)) {
        if (slot.net != ivf::kNone) wanted[slot.net] = true;
      }
      for (const auto& [range, role] : ivf::connections_of(whole_, process)) wanted[range.net] = true;
    }
    part_.local_nets.assign(whole_.nets.size(), ivf::kNone);
    for (uint32_t net = 0; net < whole_.nets.size(); ++net) {
      if (!wanted[net] && cut_.net_homes[net] != partition_) continue;
      part_.local_nets[net] = static_cast<uint32_t>(model_.nets.size());
      part_.whole_nets.push_back(net);
      model_.nets.push_back(whole_.nets[net]);
    }
    for (const auto& [range, constant] : whole_.initial_values) {
      if (part_.local_nets[range.net] != ivf::kNone)
        model_.initial_values.push_back({local(range), constant});
    }
    // The digest knows a net by its first signal.
    std::vector<bool> named(model_.nets.size());
    for (ivf::Signal signal : whole_.signals) {
      signal.net = part_.local_nets[signal.net];
      if (signal.net == ivf::kNone || named[signal.net]) continue;
      named[signal.net] = true;
      model_.signals.push_back(signal);
    }
  }

  void copy_processes() {
    for (const uint32_t index : part_.whole_processes) {
      const ivf::Process& process = whole_.processes[index];
      ivf::Process& copy = model_.processes.emplace_back(process);
      copy.slots.first = static_cast<uint32_t>(model_.slots.size());
      copy.connections.first = static_cast<uint32_t>(model_.connections.size());
      for (const auto [net, offset] : ivf::slots_of(whole_, process)) {
        model_.slots.push_back({net == ivf::kNone ? net : part_.local_nets[net], offset});
      }
      for (const auto& [range, role] : ivf::connections_of(whole_, process)) {
        model_.connections.push_back({local(range), role});
        if (role == ivf::Connection::Role::Drive) part_.driven.push_back(local(range));
      }
      part_.is_replica.push_back(cut_.homes[index] != partition_);
    }
    merge_ranges(part_.driven);
  }

  void copy_anchors() {
    const Anchors whole = Anchors::of(whole_);
    Anchors& anchors = part_.border.anchors.emplace(Anchors{{}, whole.size});
    if (whole.size == 0) return;
    for (const uint32_t index : part_.whole_processes) anchors.offsets.push_back(whole.offsets[index]);
  }

  void copy_channels() {
    for (const Channel& channel : cut_.channels) {
      if (channel.from != partition_ && channel.to != partition_) continue;
      Channel& copy = (channel.to == partition_ ? part_.inputs : part_.outputs).emplace_back(channel);
      for (ivf::NetRange& wire : copy.wires) {
        wire = local(wire);
        if (channel.from == partition_) part_.border.exports.push_back(wire);
      }
    }
  }

  void find_owners(const Wiring& wiring) {
    for (uint32_t net = 0; net < model_.nets.size(); ++net) {
      const uint32_t net_home = cut_.net_homes[part_.whole_nets[net]];
      uint32_t done = 0;
      const auto give = [&](uint32_t end, uint32_t owner) {
        std::vector<ivf::NetRange>& ranges = owner == partition_ ? part_.owned : part_.border.mirrors;
        if (end != done) ranges.push_back({net, done, end - done});
        done = end;
      };
      for (const auto [offset, end, driver] : wiring.of(part_.whole_nets[net])) {
        give(offset, net_home);
        give(end, cut_.homes[driver]);
      }
      give(model_.nets[net].size, net_home);
    }
  }

 private:
  [[nodiscard]] ivf::NetRange local(ivf::NetRange range) const {
    range.net = part_.local_nets[range.net];
    return range;
  }

  const ivf::Model& whole_;
  const Cut& cut_;
  uint32_t partition_;
  Submodel& part_;
  ivf::Model& model_;
};

}  // namespace

Submodel::Submodel(const ivf::Model& whole, const Wiring& wiring, const Cut& cut, uint32_t partition)
    : whole_processes(cut.members[partition]) {
  Extractor extractor(whole, cut, partition, *this);
  extractor.copy_shared_tables();
  extractor.copy_nets();
  extractor.copy_processes();
  extractor.copy_anchors();
  extractor.copy_channels();
  extractor.find_owners(wiring);
}

}  // namespace vcomp::runtime
