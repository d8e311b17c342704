// A gate-level circuit, as a .bench file describes it. Flip-flops share one implicit clock.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source/source.h"

namespace vcomp::bench {

using NetIndex = uint32_t;
using Femtoseconds = int64_t;

constexpr Femtoseconds kNanosecond = 1'000'000;
constexpr Femtoseconds kDefaultGateDelay = 2 * kNanosecond;

// The name of the port that carries the implicit clock. The runtime toggles an input of this name.
constexpr std::string_view kClockName = "clk";

enum class GateKind : uint8_t { And, Nand, Or, Nor, Xor, Xnor, Not, Buffer, FlipFlop, Low, High };

// How a kind of gate folds its inputs into one value, before any inversion.
enum class Fold : uint8_t { None, And, Or, Xor };

struct GateTraits {
  std::string_view keyword;  // as written in a .bench file
  Fold fold;
  bool inverts;
  uint32_t min_inputs;
  uint32_t max_inputs;
};

constexpr uint32_t kMaxFanIn = 1024;
constexpr size_t kGateKinds = static_cast<size_t>(GateKind::High) + 1;

const GateTraits& traits(GateKind kind);

struct Net {
  std::string name;
  Loc loc;  // where it is driven, or else first named
};

struct Gate {
  Femtoseconds delay = kDefaultGateDelay;
  NetIndex output = 0;
  uint32_t first_input = 0;  // in Netlist::gate_inputs
  uint32_t input_count = 0;
  GateKind kind = GateKind::Buffer;
};

struct Netlist {
  std::string name;
  std::vector<Net> nets;
  std::vector<NetIndex> inputs;
  std::vector<NetIndex> outputs;
  std::vector<Gate> gates;
  std::vector<NetIndex> gate_inputs;

  NetIndex add_net(std::string net_name, Loc loc = {});
  void add_gate(GateKind kind, NetIndex output, std::span<const NetIndex> operands);
  std::span<const NetIndex> inputs_of(const Gate& gate) const {
    return std::span(gate_inputs).subspan(gate.first_input, gate.input_count);
  }
  bool has_flip_flops() const;
};

// The longest delay from an input or the clock to any net. Gates on or behind a combinational loop do not
// count.
Femtoseconds longest_path(const Netlist& netlist);

}  // namespace vcomp::bench
