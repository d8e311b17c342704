// vgen's command line.
#pragma once

#include <optional>
#include <string>

#include "tools/vgen/generators.h"
#include "tools/vgen/writers.h"

namespace vcomp::vgen {

enum class Family : uint8_t { Chain, Cycle, Branches, Feedback, Random };
enum class Emit : uint8_t { Vhdl, Circuit, Cells, Bench };

struct Options {
  // Exactly one of these two is given.
  std::string input;
  std::optional<Family> family;

  uint32_t gates = 0;
  uint32_t branches = 4;
  uint64_t seed = 1;
  std::string name;
  std::string output;  // standard output if empty
  Emit emit = Emit::Vhdl;
  FlipFlopStyle flip_flops = FlipFlopStyle::Edge;
  std::optional<Delays> delays;

  bool test_bench = false;
  bool prints_vectors = false;
  uint32_t vectors = TestBench().vectors;
  std::optional<bench::Femtoseconds> period;
};

// Gives nothing if it has printed the help. Throws std::logic_error, with one line for the user, on wrong
// usage.
std::optional<Options> parse_options(int argc, const char* const* argv);

}  // namespace vcomp::vgen
