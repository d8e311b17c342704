#include "codegen/units.h"

#include <algorithm>

namespace vcomp::codegen {
namespace {

// In bytes of C++. A smaller unit does not repay the start of a compiler; a larger one takes much memory, and
// makes the estimate's error count.
constexpr size_t kSmallestUnit = 8 << 10;
constexpr size_t kLargestUnit = 192 << 10;

}  // namespace

std::vector<Unit> make_units(std::vector<const Function*> functions, unsigned jobs) {
  size_t total = 0;
  for (const Function* function : functions) total += function->text.size();
  const size_t rounds = total / kLargestUnit / jobs + 1;
  const size_t count = std::min({rounds * jobs, total / kSmallestUnit + 1, functions.size()});

  std::ranges::stable_sort(functions, std::greater(),
                           [](const Function* function) { return function->text.size(); });
  std::vector<Unit> units(count);
  std::vector<size_t> sizes(count);
  for (const Function* function : functions) {
    const auto lightest = std::ranges::min_element(sizes);
    *lightest += function->text.size();
    units[lightest - sizes.begin()].push_back(function);
  }
  return units;
}

std::vector<std::string> symbols_of(const Unit& unit) {
  std::vector<std::string> symbols;
  for (const Function* function : unit) symbols.push_back(function->symbol);
  return symbols;
}

}  // namespace vcomp::codegen
