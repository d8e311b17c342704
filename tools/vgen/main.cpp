// vgen: writes gate-level circuits as VHDL.
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "frontend/bench/parser.h"
#include "tools/vgen/options.h"

namespace vcomp::vgen {
namespace {

std::optional<bench::Netlist> make_circuit(const Options& options) {
  if (!options.family) {
    Sources sources;
    Diagnostics diagnostics(sources);
    return bench::parse(sources.load(options.input), diagnostics);
  }
  switch (*options.family) {
    case Family::Chain:
      return make_chain(options.gates);
    case Family::Cycle:
      return make_cycle(options.gates);
    case Family::Branches:
      return make_branches(options.gates, options.branches);
    case Family::Feedback:
      return make_feedback(options.gates, options.branches);
    case Family::Random:
      break;
  }
  return make_random(options.gates, options.seed);
}

bench::Femtoseconds longest_delay(const bench::Netlist& netlist) {
  bench::Femtoseconds longest = 0;
  for (const bench::Gate& gate : netlist.gates) longest = std::max(longest, gate.delay);
  return longest;
}

// Long enough for every net to settle before the clock rises and before the outputs are read.
bench::Femtoseconds settling_period(const bench::Netlist& netlist, bench::Femtoseconds unit) {
  constexpr int kFlipFlopDepth = 5;  // of the flip-flop made of gates, from its data input
  bench::Femtoseconds needed = bench::longest_path(netlist);
  if (netlist.has_flip_flops()) needed = 2 * (needed + kFlipFlopDepth * longest_delay(netlist));
  return (needed / unit + 1) * unit;
}

TestBench plan_test_bench(const bench::Netlist& netlist, const Options& options) {
  TestBench plan{.vectors = options.vectors, .seed = options.seed, .prints_vectors = options.prints_vectors};
  // The inverter families are pipelines, with many vectors in flight, and their input toggles with each.
  plan.counts = options.family && options.family != Family::Random;
  if (!plan.counts) plan.period = settling_period(netlist, plan.period);
  plan.period = options.period.value_or(plan.period);
  if (options.family == Family::Cycle || options.family == Family::Feedback) {
    plan.settle = longest_delay(netlist) * options.gates;  // or 'U' would go round for ever
  }
  return plan;
}

void write_all(std::ostream& out, const bench::Netlist& netlist, const Options& options) {
  if (options.emit == Emit::Bench) return write_bench(out, netlist);
  out << "-- Written by vgen.\n\n";
  if (options.emit != Emit::Circuit) write_cells(out, netlist, options.flip_flops);
  if (options.emit == Emit::Cells) return;
  const VhdlNames names(netlist);
  write_circuit(out, netlist, names);
  if (options.test_bench) write_test_bench(out, netlist, names, plan_test_bench(netlist, options));
}

// A regular file is replaced only once its new contents are complete.
void write_file(const bench::Netlist& netlist, const Options& options) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::equivalent(options.input, options.output, error)) {
    throw std::invalid_argument("the output would overwrite the input " + options.input);
  }
  const fs::file_status status = fs::symlink_status(options.output, error);
  const bool replaces = !fs::exists(status) || fs::is_regular_file(status);
  const std::string path = replaces ? options.output + ".tmp" + std::to_string(getpid()) : options.output;
  std::ofstream out(path, std::ios::binary);
  if (out) write_all(out, netlist, options);
  if (out) out.close();
  if (out && (!replaces || std::rename(path.c_str(), options.output.c_str()) == 0)) return;
  const std::string reason = std::strerror(errno);
  if (replaces) fs::remove(path, error);
  throw FileError("cannot write " + options.output + ": " + reason);
}

int run(const Options& options) {
  std::optional<bench::Netlist> netlist = make_circuit(options);
  if (!netlist) return 1;
  if (!options.name.empty()) netlist->name = options.name;
  if (options.delays) assign_delays(*netlist, *options.delays, options.seed);
  if (!options.output.empty()) {
    write_file(*netlist, options);
    return 0;
  }
  write_all(std::cout, *netlist, options);
  if (!std::cout.flush()) throw FileError("cannot write to standard output");
  return 0;
}

int fail(const std::exception& error, int status) {
  std::cerr << "vgen: error: " << error.what() << '\n';
  return status;
}

}  // namespace
}  // namespace vcomp::vgen

int main(int argc, char** argv) {
  using namespace vcomp::vgen;
  std::ios::sync_with_stdio(false);
  try {
    const std::optional<Options> options = parse_options(argc, argv);
    return options ? run(*options) : 0;
  } catch (const std::logic_error& error) {
    return fail(error, 2);
  } catch (const std::exception& error) {
    return fail(error, 1);
  }
}
