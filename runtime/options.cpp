#include "runtime/options.h"

#include "runtime/option_table.h"

namespace vcomp::runtime {
namespace {

constexpr std::array kOptionRows = std::to_array<OptionRow>({
    {"--stop-time", "TIME", "stops after this time, such as 10us; otherwise when nothing is left to do",
     [](Options& o, const Setting& s) { o.stop_time = s.time(0); }},
    {"--stop-delta", "N", "fails after this many delta cycles at one time; 10000 by default",
     [](Options& o, const Setting& s) { o.stop_delta = s.number(1, INT64_MAX); }},
    {"--assert-level", "LEVEL",
     "the least severity that stops: note, warning, error, failure (default) or none",
     [](Options& o, const Setting& s) {
       o.assert_level = s.choice({"note", "warning", "error", "failure", "none"});
     }},
    {"--ieee-asserts", "POLICY", "assertions of the ieee packages: enable (default), disable or disable-at-0",
     [](Options& o, const Setting& s) {
       o.ieee_asserts = static_cast<IeeeAsserts>(s.choice({"enable", "disable", "disable-at-0"}));
     }},
    {"--asserts", "POLICY", "likewise, for all assertions",
     [](Options& o, const Setting& s) {
       o.asserts = static_cast<IeeeAsserts>(s.choice({"enable", "disable", "disable-at-0"}));
     }},
    {"--wave", "FILE", "writes waveforms, in the format that the name ends in: .vcd or .fst",
     [](Options& o, const Setting& s) { o.wave = s.text; }},
    {"--wave-format", "NAME", "vcd or fst, whatever the name",
     [](Options& o, const Setting& s) {
       o.wave_format = s.choice({"vcd", "fst"}) == 0 ? "vcd" : "fst";
     }},
    {"--wave-from", "TIME", "leaves out the waveforms before this time",
     [](Options& o, const Setting& s) { o.wave_from = s.time(0); }},
    {"--wave-to", "TIME", "and after this time", [](Options& o, const Setting& s) { o.wave_to = s.time(0); }},
    {"--wave-include", "GLOB", "only the signals or scopes that match, such as 'tb.cpu.*'; may be repeated",
     [](Options& o, const Setting& s) { o.wave_includes.push_back(s.text); }},
    {"--vectors", "FILE", "drives the top-level inputs from a file, and prints the outputs for each vector",
     [](Options& o, const Setting& s) { o.vectors = s.text; }},
    {"--random-vectors", "N", "likewise, with N random vectors",
     [](Options& o, const Setting& s) { o.random_vectors = static_cast<int64_t>(s.number(0, INT64_MAX)); }},
    {"--seed", "N", "of the random vectors; 1 by default",
     [](Options& o, const Setting& s) { o.seed = s.number(0, UINT64_MAX); }},
    {"--period", "TIME", "of one vector; 100ns by default",
     [](Options& o, const Setting& s) { o.period = s.time(2); }},
    {"--stats", "FILE.json", "writes counts and the time of each phase",
     [](Options& o, const Setting& s) { o.stats = s.text; }},
    {"--digest", "", "prints a hash of every event's signal, time, delta and value",
     [](Options& o, const Setting&) { o.digest = true; }},
    {"--plain-kernel", "", "runs every process's own code at every event: slower, with the same results",
     [](Options& o, const Setting&) { o.plain_kernel = true; }},
    {"--save", "FILE", "the checkpoint that --save-at and --save-every write",
     [](Options& o, const Setting& s) { o.save = s.text; }},
    {"--save-at", "TIME", "saves when this time step is done, and goes on",
     [](Options& o, const Setting& s) { o.save_at = s.time(0); }},
    {"--save-every", "SECONDS", "saves each time that this much real time has passed",
     [](Options& o, const Setting& s) { o.save_every = s.number(1, UINT32_MAX); }},
    {"--restore", "FILE", "starts from a checkpoint",
     [](Options& o, const Setting& s) { o.restore = s.text; }},
    {"--console", "", "takes commands from standard input; help lists them",
     [](Options& o, const Setting&) { o.console = true; }},
    {"--do", "FILE", "takes the same commands from a file",
     [](Options& o, const Setting& s) { o.commands = s.text; }},
    {"--help", "", "prints this text", [](Options& o, const Setting&) { o.help = true; }},
    {"--version", "", "prints the version of vcomp", [](Options& o, const Setting&) { o.version = true; }},
});

const std::vector<OptionRow>& all_option_rows() {
  static const std::vector<OptionRow> rows = [] {
    std::vector<OptionRow> all(kOptionRows.begin(), kOptionRows.end());
    for (const auto group : {parallel_option_rows(), analysis_option_rows(), sweep_option_rows()})
      all.insert(all.end(), group.begin(), group.end());
    return all;
  }();
  return rows;
}

const OptionRow& find_option(const std::string& name) {
  for (const OptionRow& row : all_option_rows()) {
    if (row.name == name) return row;
  }
  std::string message = "unknown option '" + name + "'";
  for (const OptionRow& row : all_option_rows()) {
    if (edit_distance(name, row.name) <= 2 ||
        ((name == "--vcd" || name == "--fst") && row.name == "--wave")) {
      throw UsageError(message.append("; did you mean ").append(row.name).append("?"));
    }
  }
  throw UsageError(message);
}

void check_combination(const Options& options) {
  if (!options.vectors.empty() && options.random_vectors >= 0) {
    throw UsageError("--vectors and --random-vectors exclude each other");
  }
  const bool saves = options.save_at >= 0 || options.save_every != 0;
  if (saves == options.save.empty()) {
    throw UsageError(saves ? "--save-at and --save-every need --save=FILE"
                           : "--save needs --save-at or --save-every");
  }
  if (options.save_at > options.stop_time) throw UsageError("--save-at comes after --stop-time");
  if (options.has_console() && (saves || !options.vectors.empty() || options.random_vectors >= 0)) {
    throw UsageError("with --console or --do, use the commands save and vectors in place of these options");
  }
  if (!options.wave_includes.empty() && options.wave.empty()) throw UsageError("--wave-include needs --wave");
  if ((options.wave_from != 0 || options.wave_to != kEndOfTime) && options.wave.empty())
    throw UsageError("--wave-from and --wave-to need --wave");
  if (options.wave_from > options.wave_to) throw UsageError("--wave-from is later than --wave-to");
  if (const std::string name = lower_case(options.wave);
      !name.empty() && options.wave_format.empty() && !name.ends_with(".vcd") && !name.ends_with(".fst")) {
    Setting{"--wave", options.wave}.refuse("a file name that ends in .vcd or .fst");
  }
}

}  // namespace

Options parse_options(std::span<const std::string> arguments) {
  Options options;
  options.sweep.arguments.assign(arguments.begin(), arguments.end());
  for (size_t i = 0; i < arguments.size(); ++i) {
    const std::string argument = arguments[i] == "-h" ? "--help" : arguments[i];
    if (argument == "--") {
      options.operands.insert(options.operands.end(), arguments.begin() + std::ptrdiff_t(i + 1),
                              arguments.end());
      break;
    }
    if (!argument.starts_with('-')) {
      options.operands.push_back(argument);
      continue;
    }
    if (argument.starts_with("-g")) {
      add_generic(options, argument);
      continue;
    }
    const size_t equals = argument.find('=');
    Setting setting{argument.substr(0, equals)};
    const OptionRow& row = find_option(setting.name);
    if (equals != std::string::npos) {
      if (row.value.empty()) throw UsageError(setting.name + " takes no value");
      setting.text = argument.substr(equals + 1);
    } else if (!row.value.empty() && i + 1 < arguments.size() && !arguments[i + 1].starts_with("--")) {
      setting.text = arguments[++i];
    }
    if (!row.value.empty() && setting.text.empty()) {
      throw UsageError(setting.name + " needs a value: " + setting.name + "=" + std::string(row.value));
    }
    row.apply(options, setting);
  }
  check_combination(options);
  check_parallel_options(options);
  check_analysis_options(options);
  check_sweep_options(options);
  return options;
}

std::string_view options_help() {
  static const std::string text = [] {
    constexpr size_t kColumn = 26;
    std::string lines = "  -gNAME=VALUE            sets a generic of the top level that shapes no hardware\n";
    for (const OptionRow& row : all_option_rows()) {
      std::string line =
          "  " + std::string(row.name) + (row.value.empty() ? "" : "=") + std::string(row.value);
      line.resize(kColumn, ' ');
      lines.append(line).append(row.help).append("\n");
    }
    return lines;
  }();
  return text;
}

}  // namespace vcomp::runtime
