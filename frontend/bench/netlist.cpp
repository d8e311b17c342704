#include "frontend/bench/netlist.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace vcomp::bench {
namespace {

// For each net, the combinational gates that read it.
class Fanout {
 public:
  explicit Fanout(const Netlist& netlist) : starts_(netlist.nets.size() + 1) {
    for_each_read(netlist, [&](NetIndex net, uint32_t) { ++starts_[net]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    readers_.resize(starts_.back());
    for_each_read(netlist, [&](NetIndex net, uint32_t gate) { readers_[--starts_[net]] = gate; });
  }

  std::span<const uint32_t> readers(NetIndex net) const {
    return std::span(readers_).subspan(starts_[net], starts_[net + 1] - starts_[net]);
  }

 private:
  template <class Visit>
  static void for_each_read(const Netlist& netlist, Visit visit) {
    for (uint32_t gate = 0; gate < netlist.gates.size(); ++gate) {
      if (netlist.gates[gate].kind == GateKind::FlipFlop) continue;
      for (const NetIndex net : netlist.inputs_of(netlist.gates[gate])) visit(net, gate);
    }
  }

  std::vector<uint32_t> starts_;
  std::vector<uint32_t> readers_;
};

}  // namespace

const GateTraits& traits(GateKind kind) {
  static constexpr std::array<GateTraits, kGateKinds> kTraits = {{
      {"AND", Fold::And, false, 1, kMaxFanIn},
      {"NAND", Fold::And, true, 1, kMaxFanIn},
      {"OR", Fold::Or, false, 1, kMaxFanIn},
      {"NOR", Fold::Or, true, 1, kMaxFanIn},
      {"XOR", Fold::Xor, false, 1, kMaxFanIn},
      {"XNOR", Fold::Xor, true, 1, kMaxFanIn},
      {"NOT", Fold::None, true, 1, 1},
      {"BUFF", Fold::None, false, 1, 1},
      {"DFF", Fold::None, false, 1, 1},
      {"GND", Fold::None, false, 0, 0},
      {"VDD", Fold::None, false, 0, 0},
  }};
  return kTraits[static_cast<size_t>(kind)];
}

NetIndex Netlist::add_net(std::string net_name, Loc loc) {
  nets.push_back({std::move(net_name), loc});
  return static_cast<NetIndex>(nets.size() - 1);
}

void Netlist::add_gate(GateKind kind, NetIndex output, std::span<const NetIndex> operands) {
  gates.push_back({.output = output,
                   .first_input = static_cast<uint32_t>(gate_inputs.size()),
                   .input_count = static_cast<uint32_t>(operands.size()),
                   .kind = kind});
  gate_inputs.insert(gate_inputs.end(), operands.begin(), operands.end());
}

bool Netlist::has_flip_flops() const {
  return std::any_of(gates.begin(), gates.end(),
                     [](const Gate& gate) { return gate.kind == GateKind::FlipFlop; });
}

Femtoseconds longest_path(const Netlist& netlist) {
  const Fanout fanout(netlist);
  std::vector<uint32_t> unsettled_inputs(netlist.gates.size());
  std::vector<Femtoseconds> arrival(netlist.nets.size());
  std::vector<bool> is_source(netlist.nets.size(), true);
  for (size_t i = 0; i < netlist.gates.size(); ++i) {
    const Gate& gate = netlist.gates[i];
    unsettled_inputs[i] = gate.kind == GateKind::FlipFlop ? 0 : gate.input_count;
    is_source[gate.output] = unsettled_inputs[i] == 0;
    arrival[gate.output] = gate.delay;
  }
  std::vector<NetIndex> settled;
  for (NetIndex net = 0; net < netlist.nets.size(); ++net) {
    if (is_source[net]) settled.push_back(net);
  }
  Femtoseconds longest = 0;
  while (!settled.empty()) {
    const NetIndex net = settled.back();
    settled.pop_back();
    longest = std::max(longest, arrival[net]);
    for (const uint32_t reader : fanout.readers(net)) {
      const Gate& gate = netlist.gates[reader];
      arrival[gate.output] = std::max(arrival[gate.output], arrival[net] + gate.delay);
      if (--unsettled_inputs[reader] == 0) settled.push_back(gate.output);
    }
  }
  return longest;
}

}  // namespace vcomp::bench
