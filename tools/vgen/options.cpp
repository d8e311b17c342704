#include "tools/vgen/options.h"

#include <boost/program_options.hpp>
#include <charconv>
#include <cmath>
#include <iostream>

namespace vcomp::vgen {
namespace {

namespace po = boost::program_options;

constexpr uint64_t kMaxGates = 100'000'000;
constexpr uint64_t kMaxVectors = INT32_MAX;
constexpr double kMaxDelay = 1e10;  // keeps the longest path within 64 bits
constexpr double kMaxPeriod = 1e15;

constexpr const char* kExamples = R"(
Examples:
  vgen c17.bench --test-bench -o c17.vhd          a netlist, with a test bench
  vgen --family=random --gates=1000 --emit=bench  a new netlist
)";

po::options_description describe() {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  po::options_description options(
      "Usage: vgen [OPTIONS] FILE.bench\n"
      "       vgen [OPTIONS] --family=NAME --gates=N\n"
      "Writes a gate-level circuit as VHDL.\n\nOptions",
      110);
  auto add = options.add_options();
  add("output,o", text("FILE"), "the file to write; standard output by default");
  add("emit", text("WHAT"), "vhdl (cells and circuit; the default), circuit, cells or bench");
  add("name", text("NAME"), "the entity's name; by default that of the file or the family");
  add("family", text("NAME"), "chain, cycle, branches, feedback or random");
  add("gates", text("N"), "the size of the family's circuit");
  add("branches", text("K"), "for branches and feedback; 4 by default");
  add("seed", text("N"), "for the random family, delays and vectors; 1 by default");
  add("flip-flops", text("STYLE"), "edge (the default), process or gates");
  add("delay", text("TIME[..TIME]"), "of every gate, or a range to draw each gate's from; 2ns by default");
  add("delay-step", text("TIME"), "between the delays of a range; 100ps by default");
  add("test-bench", "adds the entity NAME_tb, which prints a checksum of the outputs");
  add("vectors", text("N"), "how many vectors the test bench applies; 100 by default");
  add("period", text("TIME"), "of one vector; by default 100ns, or more if the circuit needs it");
  add("print-vectors", "the test bench also prints each vector and its outputs");
  add("help,h", "prints this text");
  add("version", "prints the version");
  return options;
}

class Arguments {
 public:
  explicit Arguments(po::variables_map values) : values_(std::move(values)) {}

  bool has(const std::string& name) const { return values_.count(name) != 0; }
  std::string text(const std::string& name) const { return has(name) ? values_[name].as<std::string>() : ""; }

  template <class Number>
  void read_number(const std::string& name, uint64_t most, Number& result) const {
    if (!has(name)) return;
    const std::string digits = text(name);
    uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || *end != '\0' || value > most)
      refuse(name, "a number from 0 to " + std::to_string(most));
    result = static_cast<Number>(value);
  }

  // The words are in the order of the enumerators.
  template <class Enum>
  Enum choice(const std::string& name, std::initializer_list<std::string_view> words) const {
    if (!has(name)) return Enum{};
    const auto* found = std::find(words.begin(), words.end(), text(name));
    if (found != words.end()) return static_cast<Enum>(found - words.begin());
    std::string list;
    for (const std::string_view word : words) list.append(list.empty() ? "one of " : ", ").append(word);
    refuse(name, list);
  }

  bench::Femtoseconds time(const std::string& name, std::string_view word, double most) const {
    double value = -1;
    const char* end = std::from_chars(word.data(), word.data() + word.size(), value).ptr;
    word.remove_prefix(end - word.data());
    while (word.starts_with(' ')) word.remove_prefix(1);
    for (const std::string_view unit : {"fs", "ps", "ns", "us", "ms"}) {
      if (word == unit && value >= 0 && value <= most) return std::llround(value);
      value *= 1000;
    }
    refuse(name, "a time such as 2ns, of at most " + std::to_string(std::llround(most / 1e9)) + "us");
  }

  [[noreturn]] void refuse(const std::string& name, const std::string& wanted) const {
    throw std::invalid_argument("--" + name + " takes " + wanted + ", not \"" + text(name) + '"');
  }

 private:
  po::variables_map values_;
};

Delays read_delays(const Arguments& arguments) {
  const std::string range = arguments.text("delay");
  const size_t dots = range.find("..");
  Delays delays;
  delays.least = arguments.time("delay", range.substr(0, dots), kMaxDelay);
  delays.most =
      dots == std::string::npos ? delays.least : arguments.time("delay", range.substr(dots + 2), kMaxDelay);
  if (delays.most < delays.least) arguments.refuse("delay", "an ascending range");
  if (arguments.has("delay-step"))
    delays.step = arguments.time("delay-step", arguments.text("delay-step"), kMaxDelay);
  if (delays.step == 0) arguments.refuse("delay-step", "a time above zero");
  return delays;
}

void check_combinations(const Arguments& arguments, const Options& options) {
  if (arguments.has("input") == arguments.has("family")) {
    throw std::invalid_argument("give either one .bench file or --family; see --help");
  }
  using Need = std::pair<std::string, std::string>;
  for (const auto& [option, needed] :
       {Need{"family", "gates"}, Need{"gates", "family"}, Need{"branches", "family"},
        Need{"delay-step", "delay"}, Need{"vectors", "test-bench"}, Need{"period", "test-bench"},
        Need{"print-vectors", "test-bench"}}) {
    if (arguments.has(option) && !arguments.has(needed)) {
      throw std::invalid_argument(std::string("--").append(option).append(" needs --").append(needed));
    }
  }
  if (options.test_bench && (options.emit == Emit::Cells || options.emit == Emit::Bench)) {
    throw std::invalid_argument("--test-bench needs --emit=vhdl or --emit=circuit");
  }
  if (options.delays && options.emit == Emit::Bench)
    throw std::invalid_argument("a .bench file cannot hold delays");
}

}  // namespace

std::optional<Options> parse_options(int argc, const char* const* argv) {
  const po::options_description described = describe();
  po::options_description all;
  all.add(described).add_options()("input", po::value<std::string>());
  po::positional_options_description positional;
  positional.add("input", 1);
  po::variables_map values;
  po::store(po::command_line_parser(argc, argv).options(all).positional(positional).run(), values);
  const Arguments arguments(std::move(values));
  if (arguments.has("version")) {
    std::cout << "vgen " VCOMP_VERSION "\n";
    return std::nullopt;
  }
  if (arguments.has("help")) {
    std::cout << described << kExamples;
    return std::nullopt;
  }

  Options options;
  options.input = arguments.text("input");
  options.name = arguments.text("name");
  options.output = arguments.text("output");
  if (arguments.has("family")) {
    options.family = arguments.choice<Family>("family", {"chain", "cycle", "branches", "feedback", "random"});
  }
  options.emit = arguments.choice<Emit>("emit", {"vhdl", "circuit", "cells", "bench"});
  options.flip_flops = arguments.choice<FlipFlopStyle>("flip-flops", {"edge", "process", "gates"});
  arguments.read_number("gates", kMaxGates, options.gates);
  arguments.read_number("branches", kMaxGates, options.branches);
  arguments.read_number("seed", UINT64_MAX, options.seed);
  arguments.read_number("vectors", kMaxVectors, options.vectors);
  options.test_bench = arguments.has("test-bench");
  options.prints_vectors = arguments.has("print-vectors");
  if (arguments.has("delay")) options.delays = read_delays(arguments);
  if (arguments.has("period"))
    options.period = arguments.time("period", arguments.text("period"), kMaxPeriod);
  if (options.period && *options.period < 2) arguments.refuse("period", "a time of at least 2fs");
  check_combinations(arguments, options);
  return options;
}

}  // namespace vcomp::vgen
