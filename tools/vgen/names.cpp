#include "tools/vgen/names.h"

#include <algorithm>
#include <cctype>
#include <sstream>
#include <unordered_map>

#include "support/spelling.h"

namespace vcomp::vgen {
namespace {

// The reserved words up to VHDL-2019, and the names that the generated design needs to see.
constexpr std::string_view kTakenNames =
    "abs access after alias all and architecture array assert assume assume_guarantee attribute begin block "
    "body "
    "buffer bus case component configuration constant context cover default disconnect downto else elsif end "
    "entity exit fairness file for force function generate generic group guarded if impure in inertial "
    "inherit "
    "inout is label library linkage literal loop map mod nand new next nor not null of on open or others out "
    "package parameter port postponed private procedure process property protected pure range record "
    "register "
    "reject release rem report restrict restrict_guarantee return rol ror select sequence severity shared "
    "signal "
    "sla sll sra srl strong subtype then to transport type unaffected units until use variable view vmode "
    "vpkg "
    "vprop vunit wait when while with xnor xor "
    "work ieee std std_logic fs ps ns us ms sec clk clock structure";

// Letters and digits with single underscores between them, starting with a letter.
std::string basic_identifier(std::string_view name) {
  std::string result;
  for (const char c : name) {
    if (std::isalnum(static_cast<unsigned char>(c))) {
      result += c;
    } else if (!result.empty() && result.back() != '_') {
      result += '_';
    }
  }
  if (result.ends_with('_')) result.pop_back();
  const bool needs_prefix = result.empty() || std::isdigit(static_cast<unsigned char>(result[0])) ||
                            lower_case(result + '_').starts_with("cell_");
  return needs_prefix ? 'n' + result : result;
}

class NamePool {
 public:
  NamePool() {
    std::istringstream words{std::string(kTakenNames)};
    for (std::string word; words >> word;) last_suffix_.emplace(word, 0);
  }

  std::string claim(std::string_view wanted) {
    const std::string base = basic_identifier(wanted);
    const auto [entry, is_free] = last_suffix_.try_emplace(lower_case(base), 0);
    if (is_free) return base;
    for (unsigned& suffix = entry->second;;) {
      std::string candidate = base + '_' + std::to_string(++suffix);
      if (last_suffix_.try_emplace(lower_case(candidate), 0).second) return candidate;
    }
  }

 private:
  std::unordered_map<std::string, unsigned> last_suffix_;
};

}  // namespace

VhdlNames::VhdlNames(const bench::Netlist& netlist) {
  NamePool pool;
  entity = pool.claim(netlist.name);
  nets.reserve(netlist.nets.size());
  for (const bench::Net& net : netlist.nets) nets.push_back(pool.claim(net.name));

  std::vector<bool> is_read(nets.size());
  std::vector<bool> is_input(nets.size());
  for (const bench::NetIndex net : netlist.gate_inputs) is_read[net] = true;
  for (const bench::NetIndex net : netlist.inputs) is_input[net] = true;
  for (const bench::NetIndex net : netlist.outputs) {
    outputs.push_back(is_input[net] ? pool.claim(nets[net] + "_out") : nets[net]);
    if (is_read[net] && !is_input[net]) nets[net] = pool.claim(nets[net] + "_net");
  }
}

}  // namespace vcomp::vgen
