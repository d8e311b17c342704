#include <ostream>

#include "tools/vgen/vhdl_text.h"
#include "tools/vgen/writers.h"

namespace vcomp::vgen {
namespace {

void write_entity(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names) {
  out << kLogicContext << "entity " << names.entity << " is\n";
  bool first = true;
  const auto port = [&](std::string_view name, const char* mode) {
    out << (first ? "  port (\n    " : ";\n    ") << name << " : " << mode << " std_logic";
    first = false;
  };
  if (netlist.has_flip_flops()) port(bench::kClockName, "in");
  for (const bench::NetIndex net : netlist.inputs) port(names.nets[net], "in");
  for (const std::string& name : names.outputs) port(name, "out");
  out << (first ? "" : ");\n") << "end entity;\n\n";
}

void write_signals(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names) {
  std::vector<bool> is_port(netlist.nets.size());
  for (size_t i = 0; i < netlist.outputs.size(); ++i) {
    is_port[netlist.outputs[i]] = names.outputs[i] == names.nets[netlist.outputs[i]];
  }
  for (const bench::NetIndex net : netlist.inputs) is_port[net] = true;
  for (size_t net = 0; net < netlist.nets.size(); ++net) {
    if (!is_port[net]) out << "  signal " << names.nets[net] << " : std_logic;\n";
  }
}

void write_instance(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names, size_t index) {
  const bench::Gate& gate = netlist.gates[index];
  out << "  cell_" << index << " : entity work." << cell_name(gate);
  if (gate.delay != bench::kDefaultGateDelay) out << " generic map (" << time_literal(gate.delay) << ')';
  out << " port map (" << names.nets[gate.output];
  for (const bench::NetIndex net : netlist.inputs_of(gate)) out << ", " << names.nets[net];
  if (gate.kind == bench::GateKind::FlipFlop) out << ", " << bench::kClockName;
  out << ");\n";
}

}  // namespace

void write_circuit(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names) {
  write_entity(out, netlist, names);
  out << "architecture structure of " << names.entity << " is\n";
  write_signals(out, netlist, names);
  out << "begin\n";
  for (size_t i = 0; i < netlist.gates.size(); ++i) write_instance(out, netlist, names, i);
  for (size_t i = 0; i < netlist.outputs.size(); ++i) {
    const std::string& net = names.nets[netlist.outputs[i]];
    if (names.outputs[i] != net) out << "  " << names.outputs[i] << " <= " << net << ";\n";
  }
  out << "end architecture;\n\n";
}

void write_bench(std::ostream& out, const bench::Netlist& netlist) {
  for (const bench::NetIndex net : netlist.inputs) out << "INPUT(" << netlist.nets[net].name << ")\n";
  for (const bench::NetIndex net : netlist.outputs) out << "OUTPUT(" << netlist.nets[net].name << ")\n";
  for (const bench::Gate& gate : netlist.gates) {
    out << netlist.nets[gate.output].name << " = " << bench::traits(gate.kind).keyword << '(';
    const char* separator = "";
    for (const bench::NetIndex net : netlist.inputs_of(gate)) {
      out << separator << netlist.nets[net].name;
      separator = ", ";
    }
    out << ")\n";
  }
}

}  // namespace vcomp::vgen
