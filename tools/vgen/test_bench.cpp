#include <ostream>

#include "tools/vgen/vhdl_text.h"
#include "tools/vgen/writers.h"

namespace vcomp::vgen {
namespace {

// The generator's modulus, which the seed must stay below.
constexpr uint64_t kModulus = 2147483647;

constexpr std::string_view kRandomVectors = R"(    variable state : integer := seed;

    -- The minimal standard generator, with Schrage's split so that nothing overflows 32 bits.
    procedure next_vector is
    begin
      for i in vector'range loop
        state := 48271 * (state mod 44488) - 3399 * (state / 44488);
        if state < 0 then
          state := state + 2147483647;
        end if;
        if state >= 2 ** 30 then
          vector(i) := '1';
        else
          vector(i) := '0';
        end if;
      end loop;
    end procedure;
)";

constexpr std::string_view kCountingVectors = R"(
    procedure next_vector is
    begin
      for i in vector'reverse_range loop
        vector(i) := not vector(i);
        exit when vector(i) = '1';
      end loop;
    end procedure;
)";

constexpr std::string_view kVectorLoop = R"(
    procedure append (bits : std_logic_vector) is
      constant letters : string(1 to 9) := "UX01ZWLH-";
      variable image : string(bits'range);
    begin
      for i in bits'range loop
        image(i) := letters(std_logic'pos(bits(i)) + 1);
      end loop;
      write(row, image);
    end procedure;
  begin
    if settle > 0 ns then
      wait for settle;
    end if;
    for n in 1 to vectors loop
      next_vector;
      inputs <= vector;
      clk <= '0', '1' after period / 2;
      wait for period;
      for i in outputs'range loop
        checksum := (31 * checksum + std_logic'pos(outputs(i))) mod 16777213;
      end loop;
      if print_vectors then
        append(vector);
        write(row, ' ');
        append(outputs);
        writeline(output, row);
      end if;
    end loop;
    write(row, "checksum " & integer'image(checksum));
    writeline(output, row);
    inputs <= (others => '0');  -- stops the rings that an input lets oscillate
    wait;
  end process;
end architecture;
)";

void write_port_map(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names) {
  bool first = true;
  const auto associate = [&](std::string_view formal) -> std::ostream& {
    out << (first ? " port map (\n    " : ",\n    ") << formal << " => ";
    first = false;
    return out;
  };
  if (netlist.has_flip_flops()) associate(bench::kClockName) << "clk";
  for (size_t i = 0; i < netlist.inputs.size(); ++i)
    associate(names.nets[netlist.inputs[i]]) << "inputs(" << i + 1 << ')';
  for (size_t i = 0; i < names.outputs.size(); ++i) associate(names.outputs[i]) << "outputs(" << i + 1 << ')';
  out << (first ? ";\n" : ");\n");
}

}  // namespace

void write_test_bench(std::ostream& out, const bench::Netlist& netlist, const VhdlNames& names,
                      const TestBench& bench) {
  out << "use std.textio.all;\n"
      << kLogicContext << "entity " << names.entity << "_tb is\n  generic (\n"
      << "    vectors : natural := " << bench.vectors << ";\n"
      << "    seed : positive := " << (bench.seed + kModulus - 2) % (kModulus - 1) + 1 << ";\n"
      << "    period : time := " << time_literal(bench.period) << ";\n"
      << "    settle : time := " << time_literal(bench.settle) << ";\n"
      << "    print_vectors : boolean := " << (bench.prints_vectors ? "true" : "false")
      << ");\nend entity;\n\n"
      << "architecture test of " << names.entity << "_tb is\n"
      << "  signal clk : std_logic := '0';\n"
      << "  signal inputs : std_logic_vector(1 to " << netlist.inputs.size() << ") := (others => '0');\n"
      << "  signal outputs : std_logic_vector(1 to " << netlist.outputs.size() << ");\n"
      << "begin\n  circuit : entity work." << names.entity;
  write_port_map(out, netlist, names);
  out << "\n  stimulus : process\n"
      << "    variable vector : std_logic_vector(inputs'range) := (others => '0');\n"
      << "    variable checksum : natural := 0;\n"
      << "    variable row : line;\n"
      << (bench.counts ? kCountingVectors : kRandomVectors) << kVectorLoop;
}

}  // namespace vcomp::vgen
