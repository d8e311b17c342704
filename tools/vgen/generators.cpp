#include "tools/vgen/generators.h"

#include <algorithm>
#include <array>
#include <optional>
#include <random>
#include <stdexcept>

namespace vcomp::vgen {
namespace {

using bench::GateKind;
using bench::NetIndex;
using bench::Netlist;

void require_gates(uint32_t gates, uint64_t least) {
  if (gates < least)
    throw std::invalid_argument("this circuit needs at least " + std::to_string(least) + " gates");
}

NetIndex fresh_net(Netlist& netlist) { return netlist.add_net("n" + std::to_string(netlist.nets.size())); }

class FamilyBuilder {
 public:
  explicit FamilyBuilder(std::string name) {
    netlist_.name = std::move(name);
    netlist_.inputs = {netlist_.add_net("a")};
    netlist_.outputs = {netlist_.add_net("y")};
  }

  NetIndex input() const { return netlist_.inputs[0]; }
  NetIndex output() const { return netlist_.outputs[0]; }
  NetIndex net() { return fresh_net(netlist_); }

  // A path of `gates` gates. With `feedback` the first is an AND gate that also reads that net.
  void path(NetIndex from, NetIndex to, uint32_t gates, std::optional<NetIndex> feedback = std::nullopt) {
    for (uint32_t i = 0; i < gates; ++i) {
      const NetIndex next = i + 1 == gates ? to : net();
      if (i == 0 && feedback) {
        netlist_.add_gate(GateKind::And, next, std::array{from, *feedback});
      } else {
        netlist_.add_gate(GateKind::Not, next, std::array{from});
        netlist_.gates.back().delay = bench::kNanosecond;
      }
      from = next;
    }
  }

  // Joins two or more nets into the output.
  void join(std::vector<NetIndex> ends) {
    for (size_t i = 0; i + 1 < ends.size(); i += 2) {
      const NetIndex joined = i + 2 == ends.size() ? output() : net();
      netlist_.add_gate(GateKind::Or, joined, std::array{ends[i], ends[i + 1]});
      ends.push_back(joined);
    }
  }

  Netlist finish() { return std::move(netlist_); }

 private:
  Netlist netlist_;
};

Netlist make_fan(const std::string& family, uint32_t gates, uint32_t branches, bool closed) {
  if (branches < 2) throw std::invalid_argument("this circuit needs at least 2 branches");
  require_gates(gates, uint64_t{3} * branches);
  FamilyBuilder builder(family + std::to_string(gates) + "_" + std::to_string(branches));
  const auto feedback = [&](NetIndex net) { return closed ? std::optional(net) : std::nullopt; };
  const NetIndex stem = builder.net();
  builder.path(builder.input(), stem, 1, feedback(builder.output()));
  const uint32_t in_branches = gates - branches;  // less the stem and the tree
  std::vector<NetIndex> ends;
  for (uint32_t i = 0; i < branches; ++i) {
    ends.push_back(builder.net());
    const uint32_t length = in_branches / branches + (i < in_branches % branches ? 1 : 0);
    builder.path(stem, ends.back(), length, feedback(ends.back()));
  }
  builder.join(std::move(ends));
  return builder.finish();
}

class RandomBuilder {
 public:
  RandomBuilder(uint32_t gates, uint64_t seed) : random_(seed) {
    netlist_.name = "random" + std::to_string(gates);
    for (uint32_t i = 0; i < std::min(kPorts, gates); ++i) {
      netlist_.inputs.push_back(netlist_.add_net("a" + std::to_string(i)));
    }
    std::vector<NetIndex> state = netlist_.inputs;
    const uint32_t blocks = std::max(1U, gates / kBlockGates);
    for (uint32_t i = 0; i < blocks; ++i)
      state = add_block(gates / blocks + (i < gates % blocks ? 1 : 0), state);
    state.resize(std::min<size_t>(kPorts, state.size()));
    netlist_.outputs = std::move(state);
  }

  Netlist finish() { return std::move(netlist_); }

 private:
  static constexpr uint32_t kPorts = 32;
  static constexpr uint32_t kBlockGates = 1000;
  static constexpr uint32_t kLevels = 9;  // and as many flip-flops as one level has gates

  NetIndex pick(const std::vector<NetIndex>& nets) { return nets[random_() % nets.size()]; }

  // Returns the block's flip-flop outputs.
  std::vector<NetIndex> add_block(uint32_t gates, const std::vector<NetIndex>& upstream) {
    const uint32_t width = std::max(1U, gates / (kLevels + 1));
    std::vector<NetIndex> state(width);
    for (NetIndex& net : state) net = fresh_net(netlist_);
    std::vector<NetIndex> sources = state;
    for (uint32_t i = 0; i < width; ++i) sources.push_back(pick(i % 4 == 0 ? netlist_.inputs : upstream));
    std::vector<NetIndex> level = sources;
    for (uint32_t left = gates - width; left > 0; left -= level.size()) {
      std::vector<NetIndex> next(left < 2 * width ? left : width);
      for (NetIndex& net : next) net = add_logic(level, sources);
      level = std::move(next);
    }
    for (uint32_t i = 0; i < width; ++i)
      netlist_.add_gate(GateKind::FlipFlop, state[i], std::array{level[i]});
    return state;
  }

  NetIndex add_logic(const std::vector<NetIndex>& level, const std::vector<NetIndex>& sources) {
    static constexpr std::array kMix = {GateKind::Not, GateKind::Not, GateKind::Nand, GateKind::Nand,
                                        GateKind::Nor, GateKind::And, GateKind::Or,   GateKind::Xor};
    const GateKind kind = kMix[random_() % kMix.size()];
    std::vector<NetIndex> operands = {pick(level)};
    if (kind != GateKind::Not) {
      operands.push_back(pick(level));
      if (random_() % 8 == 0) operands.push_back(pick(sources));
    }
    const NetIndex output = fresh_net(netlist_);
    netlist_.add_gate(kind, output, operands);
    return output;
  }

  std::mt19937_64 random_;  // used without a distribution, whose results differ between libraries
  Netlist netlist_;
};

}  // namespace

Netlist make_chain(uint32_t gates) {
  require_gates(gates, 1);
  FamilyBuilder builder("chain" + std::to_string(gates));
  builder.path(builder.input(), builder.output(), gates);
  return builder.finish();
}

Netlist make_cycle(uint32_t gates) {
  require_gates(gates, 2);
  FamilyBuilder builder("cycle" + std::to_string(gates));
  builder.path(builder.input(), builder.output(), gates, builder.output());
  return builder.finish();
}

Netlist make_branches(uint32_t gates, uint32_t branches) {
  return make_fan("branches", gates, branches, false);
}

Netlist make_feedback(uint32_t gates, uint32_t branches) {
  return make_fan("feedback", gates, branches, true);
}

Netlist make_random(uint32_t gates, uint64_t seed) {
  require_gates(gates, 2);
  return RandomBuilder(gates, seed).finish();
}

void assign_delays(Netlist& netlist, const Delays& delays, uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto choices = static_cast<uint64_t>((delays.most - delays.least) / delays.step) + 1;
  for (bench::Gate& gate : netlist.gates) {
    const uint64_t choice = gate.kind == GateKind::FlipFlop ? choices / 2 : random() % choices;
    gate.delay = delays.least + static_cast<bench::Femtoseconds>(choice) * delays.step;
  }
}

}  // namespace vcomp::vgen
