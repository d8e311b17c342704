#include <map>
#include <ostream>

#include "tools/vgen/vhdl_text.h"
#include "tools/vgen/writers.h"

namespace vcomp::vgen {
namespace {

constexpr std::string_view kEdgeFlipFlop = R"(begin
  process (clk)
  begin
    if rising_edge(clk) then
      q <= d after delay;
    end if;
  end process;
)";

constexpr std::string_view kProcessFlipFlop = R"(begin
  process (clk, d)
    variable master : std_logic := '0';
  begin
    if clk = '0' then
      master := d;
    elsif clk = '1' then
      q <= master after delay;
    end if;
  end process;
)";

constexpr std::string_view kGateFlipFlop =
    R"(  signal clk_n, d_n, master_set, master_reset, master, master_n : std_logic;
  signal slave_set, slave_reset, slave_n : std_logic := '1';
  signal slave : std_logic := '0';
begin
  clk_n <= not clk after delay;
  d_n <= not d after delay;
  master_set <= d nand clk_n after delay;
  master_reset <= d_n nand clk_n after delay;
  master <= master_set nand master_n after delay;
  master_n <= master_reset nand master after delay;
  slave_set <= master nand clk after delay;
  slave_reset <= master_n nand clk after delay;
  slave <= slave_set nand slave_n after delay;
  slave_n <= slave_reset nand slave after delay;
  q <= slave;
)";

std::string_view flip_flop_body(FlipFlopStyle style) {
  if (style == FlipFlopStyle::Gates) return kGateFlipFlop;
  return style == FlipFlopStyle::Process ? kProcessFlipFlop : kEdgeFlipFlop;
}

std::string joined_inputs(const bench::Gate& gate, std::string_view separator) {
  std::string text = "a1";
  for (uint32_t i = 2; i <= gate.input_count; ++i) text.append(separator).append("a" + std::to_string(i));
  return text;
}

std::string cell_function(const bench::Gate& gate) {
  if (gate.input_count == 0) return gate.kind == bench::GateKind::High ? "'1'" : "'0'";
  const bench::GateTraits& type = bench::traits(gate.kind);
  const char* fold = type.fold == bench::Fold::And  ? " and "
                     : type.fold == bench::Fold::Or ? " or "
                                                    : " xor ";
  std::string folded = joined_inputs(gate, fold);
  if (!type.inverts) return folded;
  return gate.input_count == 1 ? "not a1" : "not (" + folded + ")";
}

std::string cell_ports(const bench::Gate& gate) {
  if (gate.kind == bench::GateKind::FlipFlop) return "q : out std_logic := '0'; d, clk : in std_logic";
  if (gate.input_count == 0) return "y : out std_logic";
  return "y : out std_logic; " + joined_inputs(gate, ", ") + " : in std_logic";
}

void write_cell(std::ostream& out, const bench::Gate& gate, FlipFlopStyle style) {
  const std::string name = cell_name(gate);
  out << kLogicContext << "entity " << name << " is\n"
      << "  generic (delay : time := " << time_literal(bench::kDefaultGateDelay) << ");\n"
      << "  port (" << cell_ports(gate) << ");\nend entity;\n\n"
      << "architecture behaviour of " << name << " is\n";
  if (gate.kind == bench::GateKind::FlipFlop) {
    out << flip_flop_body(style);
  } else {
    out << "begin\n  y <= " << cell_function(gate) << " after delay;\n";
  }
  out << "end architecture;\n\n";
}

}  // namespace

void write_cells(std::ostream& out, const bench::Netlist& netlist, FlipFlopStyle style) {
  std::map<std::pair<bench::GateKind, uint32_t>, const bench::Gate*> examples;
  for (const bench::Gate& gate : netlist.gates) examples.try_emplace({gate.kind, gate.input_count}, &gate);
  for (const auto& [shape, gate] : examples) write_cell(out, *gate, style);
}

}  // namespace vcomp::vgen
