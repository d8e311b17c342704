// Legal and distinct VHDL identifiers for a circuit's nets and ports.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/bench/netlist.h"

namespace vcomp::vgen {

// A name that is a free identifier already is kept. Cell entities, labels and the test bench's own names
// start with "cell_", which no name from here does.
struct VhdlNames {
  explicit VhdlNames(const bench::Netlist& netlist);

  std::string entity;
  // By net: the signal or port that gates connect to.
  std::vector<std::string> nets;
  // By output. It differs from its net's name if gates read the net, since VHDL-93 cannot read an out port.
  std::vector<std::string> outputs;
};

}  // namespace vcomp::vgen
