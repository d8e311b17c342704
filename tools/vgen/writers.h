// Writes a circuit, its cell library and a test bench as VHDL that is valid in every revision from 1993.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

#include "frontend/bench/netlist.h"
#include "tools/vgen/names.h"

namespace vcomp::vgen {

enum class FlipFlopStyle : uint8_t { Edge, Process, Gates };

struct TestBench {
  uint32_t vectors = 100;
  uint64_t seed = 1;
  bench::Femtoseconds period = 100 * bench::kNanosecond;
  bench::Femtoseconds settle = 0;  // how long the inputs are '0' before the first vector
  bool counts = false;             // the vectors count up from 1 instead of being random
  bool prints_vectors = false;
};

// One entity for each kind and width of gate that the circuit has.
void write_cells(std::ostream& out, const bench::Netlist& netlist, FlipFlopStyle style);
void write_circuit(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names);
void write_test_bench(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names,
                      const TestBench& bench);

// The circuit in .bench form, which has no delays.
void write_bench(std::ostream& out, const bench::Netlist& netlist);

}  // namespace vcomp::vgen
