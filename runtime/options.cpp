#include "runtime/options.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "runtime/protocol_names.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr uint64_t kMostThreads = 256;

/// An option's value, which it reads or refuses.
struct Setting {
  std::string name;
  std::string text;

  [[noreturn]] void refuse(const std::string& wanted) const {
    throw UsageError(name + " takes " + wanted + ", not '" + text + "'");
  }

  [[nodiscard]] uint64_t number(uint64_t least, uint64_t most) const {
    uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || *end != '\0' || value < least || value > most) {
      refuse("a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return value;
  }

  [[nodiscard]] int64_t time(int64_t least) const {
    const std::optional<int64_t> value = parse_time(text);
    if (!value || *value < least) {
      refuse("a time with its unit, such as 10us, from " + std::to_string(least) + "fs to 9223sec");
    }
    return *value;
  }

  [[nodiscard]] uint64_t bytes() const {
    uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    constexpr std::array<std::string_view, 5> kUnits{"", "k", "m", "g", "t"};
    const auto* unit = std::find(kUnits.begin(), kUnits.end(), lower_case(end));
    const auto shift = 10 * (unit - kUnits.begin());
    if (error != std::errc() || unit == kUnits.end() || value == 0 || value > UINT64_MAX >> shift) {
      refuse("a size such as 256M, with K, M, G, T or no unit");
    }
    return value << shift;
  }

  [[nodiscard]] int choice(std::span<const std::string_view> words) const {
    const auto found = std::find(words.begin(), words.end(), lower_case(text));
    if (found != words.end()) return static_cast<int>(found - words.begin());
    std::string list;
    for (const std::string_view word : words) list.append(list.empty() ? "one of " : ", ").append(word);
    refuse(list);
  }
  [[nodiscard]] int choice(std::initializer_list<std::string_view> words) const {
    return choice(std::span(words.begin(), words.end()));
  }
};

struct OptionRow {
  std::string_view name;
  std::string_view value;  ///< Empty for a flag.
  std::string_view help;
  void (*apply)(Options&, const Setting&);
};

constexpr std::array kOptionRows =
    std::to_array<OptionRow>({
        {"--stop-time", "TIME", "stops after this time, such as 10us; otherwise when nothing is left to do",
         [](Options& o, const Setting& s) { o.stop_time = s.time(0); }},
        {"--stop-delta", "N", "fails after this many delta cycles at one time; 10000 by default",
         [](Options& o, const Setting& s) { o.stop_delta = s.number(1, INT64_MAX); }},
        {"--assert-level", "LEVEL",
         "the least severity that stops: note, warning, error, failure (default) or none",
         [](Options& o, const Setting& s) {
           o.assert_level = s.choice({"note", "warning", "error", "failure", "none"});
         }},
        {"--ieee-asserts", "POLICY",
         "assertions of the ieee packages: enable (default), disable or disable-at-0",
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
        {"--wave-to", "TIME", "and after this time",
         [](Options& o, const Setting& s) { o.wave_to = s.time(0); }},
        {"--wave-include", "GLOB",
         "only the signals or scopes that match, such as 'tb.cpu.*'; may be repeated",
         [](Options& o, const Setting& s) { o.wave_includes.push_back(s.text); }},
        {"--vectors", "FILE",
         "drives the top-level inputs from a file, and prints the outputs for each vector",
         [](Options& o, const Setting& s) { o.vectors = s.text; }},
        {"--random-vectors", "N", "likewise, with N random vectors",
         [](Options& o,
            const Setting& s) { o.random_vectors = static_cast<int64_t>(s.number(0, INT64_MAX)); }},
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
        {"--threads", "N", "divides the model among N threads, or under mpirun among N on each rank",
         [](Options& o, const Setting& s) { o.threads = static_cast<uint32_t>(s.number(1, kMostThreads)); }},
        {"--protocol", "NAME",
         "auto (default), sequential, barrier, window, null-message, deadlock-recovery or interval",
         [](Options& o, const Setting& s) { o.protocol = kProtocolNames[s.choice(kProtocolNames)]; }},
        {"--nulls", "WHEN", "of null-message: eager (default) or on-request",
         [](Options& o, const Setting& s) {
           o.nulls = static_cast<Nulls>(s.choice({"eager", "on-request"}));
         }},
        {"--deadlock", "DETECTION", "of deadlock-recovery: global (default) or local",
         [](Options& o, const Setting& s) {
           o.deadlock = static_cast<Detection>(s.choice({"global", "local"}));
         }},
        {"--interval-batch", "N", "of interval: the most cycles in one message, 8 by default; or all",
         [](Options& o, const Setting& s) {
           o.interval_batch = s.text == "all" ? UINT64_MAX : s.number(1, INT64_MAX);
         }},
        {"--partitioner", "NAME",
         "auto (default), multilevel, hierarchy, file:PATH or another; a wrong name lists all",
         [](Options& o, const Setting& s) { o.partitioner = s.text; }},
        {"--presimulate", "TIME", "weighs processes and signals by a silent run up to this time",
         [](Options& o, const Setting& s) { o.presimulate = s.time(0); }},
        {"--write-partition", "FILE", "writes the partition of each process",
         [](Options& o, const Setting& s) { o.write_partition = s.text; }},
        {"--no-replication", "", "runs no copies of clock generators and other cheap sources",
         [](Options& o, const Setting&) { o.replicate = false; }},
        {"--event-cost", "TIME", "adds this much busy work to each activation",
         [](Options& o, const Setting& s) { o.event_cost = s.time(0); }},
        {"--memory-limit", "SIZE",
         "bounds the events and output of partitions that run ahead; 64M by default",
         [](Options& o, const Setting& s) { o.memory_limit = s.bytes(); }},
        {"--jitter", "SEED", "delays messages between partitions at random: slower, with the same results",
         [](Options& o, const Setting& s) { o.jitter = s.number(1, UINT64_MAX); }},
        {"--help", "", "prints this text", [](Options& o, const Setting&) { o.help = true; }},
        {"--version", "", "prints the version of vcomp",
         [](Options& o, const Setting&) { o.version = true; }},
    });

constexpr std::array<std::string_view, 4> kAnalysisOptions{"--critical-path", "--record-oracle", "--oracle",
                                                           "--report"};

const OptionRow& find_option(const std::string& name) {
  for (const OptionRow& row : kOptionRows) {
    if (row.name == name) return row;
  }
  if (std::ranges::count(kAnalysisOptions, name) != 0) {
    throw UsageError(name + " is not supported: this version has no analyses of parallelism");
  }
  if (name.starts_with("-g"))
    throw UsageError("generics are set when the model is compiled: give " + name + " to vcomp");
  std::string message = "unknown option '" + name + "'";
  for (const OptionRow& row : kOptionRows) {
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
  return options;
}

std::string_view options_help() {
  static const std::string text = [] {
    constexpr size_t kColumn = 26;
    std::string lines;
    for (const OptionRow& row : kOptionRows) {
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
