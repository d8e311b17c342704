#include "tools/vgen/vhdl_text.h"

#include <array>
#include <cctype>

namespace vcomp::vgen {

std::string time_literal(bench::Femtoseconds time) {
  static constexpr std::array kUnits = {" fs", " ps", " ns", " us", " ms"};
  if (time == 0) return "0 ns";
  size_t unit = 0;
  for (; unit + 1 < kUnits.size() && time % 1000 == 0; ++unit) time /= 1000;
  return std::to_string(time) + kUnits[unit];
}

std::string cell_name(const bench::Gate& gate) {
  const bench::GateTraits& type = bench::traits(gate.kind);
  std::string name = "cell_";
  for (const char c : type.keyword) name += static_cast<char>(std::tolower(c));
  return type.fold == bench::Fold::None ? name : name + std::to_string(gate.input_count);
}

}  // namespace vcomp::vgen
