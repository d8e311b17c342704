#include "runtime/kernel/plan.h"

#include <algorithm>
#include <map>

#include "ivf/abi_signals.h"
#include "ivf/error.h"
#include "ivf/netlist/tables.h"
#include "runtime/kernel/chunk.h"

namespace vcomp::runtime {
namespace {

/// A change to a chunk tests all its readers, so the nets of two processes share one only up to this many.
constexpr uint32_t kReadersPerSharedChunk = 8;
/// Larger nets go last, where they do not spread the others out.
constexpr uint32_t kSmallNetSize = 4096;

class Placer {
 public:
  Placer(const ivf::Model& model, const Plan& plan)
      : model_(model), plan_(plan), readers_(model.nets.size()) {
    layout_.addresses.resize(model.nets.size());
    for (const auto& [range, role] : model.connections) {
      if (role != ivf::Connection::Role::Drive) ++readers_[range.net];
    }
  }

  Layout place_all() {
    for (const uint8_t kind : {uint8_t{0}, uint8_t{ivf::Net::kDelayed}}) {
      for (const Plan::Gate& gate : plan_.gates) {
        if (tracking(gate.output.net) == kind && waits_for_place(gate.output.net)) place(gate.output.net);
      }
      start_chunk();
    }
    for (const Plan::Activated& activated : plan_.activated)
      place_driven(model_.processes[activated.process], 0);
    for (const ivf::CopyInstance& copy : plan_.copies) {
      nets_.clear();
      add_driven(copy.to.net, 0);
      place_together();
    }
    for (const Plan::Activated& activated : plan_.activated) {
      start_chunk();  // A chunk has one queue of transactions, which another process's would lengthen.
      place_driven(model_.processes[activated.process], ivf::Net::kDelayed);
    }
    for (const uint32_t limit : {kSmallNetSize, UINT32_MAX}) {
      for (uint32_t net = 0; net < model_.nets.size(); ++net) {
        if (layout_.addresses[net] != 0 || model_.nets[net].size > limit) continue;
        start_chunk();
        place(net);
      }
    }
    start_chunk();
    layout_.spare = static_cast<uint32_t>(top_);
    advance(std::count_if(plan_.gates.begin(), plan_.gates.end(),
                          [&](const Plan::Gate& gate) { return plan_.table_of(gate).clocked; }));
    start_chunk();
    layout_.size = static_cast<uint32_t>(top_);
    return std::move(layout_);
  }

 private:
  [[nodiscard]] uint8_t tracking(uint32_t net) const {
    return plan_.flags[net] & (ivf::Net::kDelayed | ivf::Net::kActivity);
  }
  [[nodiscard]] bool waits_for_place(uint32_t net) const {
    return layout_.addresses[net] == 0 && model_.nets[net].size <= kSmallNetSize;
  }

  void place_driven(const ivf::Process& process, uint8_t kind) {
    nets_.clear();
    for (const auto& [range, role] : ivf::connections_of(model_, process)) {
      if (role == ivf::Connection::Role::Drive) add_driven(range.net, kind);
    }
    place_together();
  }

  void add_driven(uint32_t net, uint8_t kind) {
    if (waits_for_place(net) && tracking(net) == kind) nets_.push_back(net);
  }

  void place_together() {
    uint64_t bytes = 0;
    uint32_t readers = 0;
    for (const uint32_t net : nets_) {
      bytes += model_.nets[net].size;
      readers += readers_[net];
    }
    if (nets_.empty()) return;
    if (top_ % kChunkSize + bytes > kChunkSize || chunk_readers_ + readers > kReadersPerSharedChunk)
      start_chunk();
    chunk_readers_ += readers;
    // Whole chunks first, as they then straddle none.
    std::stable_partition(nets_.begin(), nets_.end(),
                          [&](uint32_t net) { return model_.nets[net].size % kChunkSize == 0; });
    for (const uint32_t net : nets_) {
      if (waits_for_place(net)) place(net);
    }
  }

  void place(uint32_t net) {
    if ((plan_.flags[net] & ivf::Net::kWide) != 0) advance(-top_ % 8);
    layout_.addresses[net] = static_cast<uint32_t>(top_);
    advance(model_.nets[net].size);
  }

  void start_chunk() {
    advance(-top_ % kChunkSize);
    chunk_readers_ = 0;
  }

  void advance(uint64_t bytes) {
    top_ += bytes;
    if (top_ > ivf::kMaxSignalBytes) {
      throw ivf::Error("the design's signals take more than the limit of " +
                       std::to_string(ivf::kMaxSignalBytes >> 20) + " MiB");
    }
  }

  const ivf::Model& model_;
  const Plan& plan_;
  std::vector<uint32_t> readers_;
  std::vector<uint32_t> nets_;
  Layout layout_;
  uint64_t top_ = kChunkSize;
  uint32_t chunk_readers_ = 0;
};

}  // namespace

Plan::Plan(const ivf::Model& model, bool plain, const ivf::Lore* lore)
    : classifier(model, lore), flags(ivf::net_flags(model)) {
  std::vector<Activated> relays;
  std::vector<Activated> postponed;
  gates.reserve(model.processes.size());
  std::map<GateKind, uint16_t> known_kinds;
  const auto add_gate = [&](const ivf::GateInstance& gate) {
    const GateKind kind{gate.table, gate.delays};
    auto known = known_kinds.find(kind);
    if (known == known_kinds.end()) {
      if (kinds.size() == kMaxGateKinds) return false;
      known = known_kinds.emplace(kind, kinds.size()).first;
      kinds.push_back(kind);
    }
    gates.push_back({gate.pins, gate.output, known->second});
    return true;
  };
  for (uint32_t index = 0; index < model.processes.size(); ++index) {
    const ivf::Process& process = model.processes[index];
    if (process.kind != ivf::Process::Kind::Ordinary) {
      (process.kind == ivf::Process::Kind::Relay ? relays : postponed).push_back({index});
    } else if (plain) {
      activated.push_back({index});
    } else if (const auto gate = classifier.as_gate(process); gate && add_gate(*gate)) {
      gate_processes.push_back(index);
      if (gate->table->clocked) flags[gate->pins[gate->table->inputs[0]].net] |= ivf::Net::kLastValue;
    } else if (const auto copy = classifier.as_copy(process)) {
      copies.push_back(*copy);
      copy_processes.push_back(index);
    } else {
      const auto clocked = classifier.as_clocked(process);
      if (clocked) flags[clocked->pins[clocked->filter->clock].net] |= ivf::Net::kLastValue;
      activated.push_back({index, clocked});
    }
  }
  std::stable_sort(relays.begin(), relays.end(), [&](const Activated& a, const Activated& b) {
    return model.processes[a.process].rank < model.processes[b.process].rank;
  });
  first_relay = static_cast<uint32_t>(activated.size());
  activated.insert(activated.end(), relays.begin(), relays.end());
  first_postponed = static_cast<uint32_t>(activated.size());
  activated.insert(activated.end(), postponed.begin(), postponed.end());
}

int64_t Plan::usual_delay() const {
  std::vector<int64_t> delays;
  for (const GateKind& kind : kinds) {
    if (kind.delays[0] != 0) delays.push_back(kind.delays[0]);
  }
  std::sort(delays.begin(), delays.end());
  return delays.empty() ? 0 : delays[delays.size() / 2];
}

Layout lay_out(const ivf::Model& model, const Plan& plan) { return Placer(model, plan).place_all(); }

}  // namespace vcomp::runtime
