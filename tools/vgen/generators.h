// Circuits of any size, for studying how a simulator scales.
#pragma once

#include <cstdint>

#include "frontend/bench/netlist.h"

namespace vcomp::vgen {

// Each returns a circuit of exactly `gates` gates, and throws std::invalid_argument if that is too few.
// The four inverter families have one input and one output.

bench::Netlist make_chain(uint32_t gates);
// A chain that starts with an AND gate, whose second input is the chain's end.
bench::Netlist make_cycle(uint32_t gates);
// Chains that fan out from one inverter and meet again in a tree of OR gates.
bench::Netlist make_branches(uint32_t gates, uint32_t branches);
// The same with each branch a cycle, and a cycle around the whole.
bench::Netlist make_feedback(uint32_t gates, uint32_t branches);

// Blocks of shallow random logic between flip-flops; each block also reads the one before.
bench::Netlist make_random(uint32_t gates, uint64_t seed);

struct Delays {
  bench::Femtoseconds least = bench::kDefaultGateDelay;
  bench::Femtoseconds most = bench::kDefaultGateDelay;
  bench::Femtoseconds step = bench::kNanosecond / 10;
};

// Draws each gate's delay from the range. Flip-flops all take its middle, so that none breaks another's hold
// time.
void assign_delays(bench::Netlist& netlist, const Delays& delays, uint64_t seed);

}  // namespace vcomp::vgen
