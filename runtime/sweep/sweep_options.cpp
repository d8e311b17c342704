// The options of a sweep, and -g.
#include <set>

#include "ivf/input_folder.h"
#include "runtime/option_table.h"
#include "runtime/sweep/value_list.h"

namespace vcomp::runtime {
namespace {

void add_axis(Options& options, const Setting& setting) {
  const size_t equals = setting.text.find('=');
  if (equals == 0 || equals == std::string::npos) setting.refuse("NAME=VALUES, such as depth=1,2,8..16");
  const std::string name = setting.text.substr(0, equals);
  options.sweep.axes.push_back({name, read_value_list("--sweep=" + name, setting.text.substr(equals + 1))});
}

void set_timeout(Options& options, const Setting& setting) {
  double seconds = 0;
  const auto [end, error] =
      std::from_chars(setting.text.data(), setting.text.data() + setting.text.size(), seconds);
  if (error != std::errc() || *end != '\0' || !(seconds >= 0.001 && seconds <= 1e9))
    setting.refuse("a number of seconds, from 0.001");
  options.sweep.timeout = static_cast<int64_t>(seconds * 1000);
}

constexpr std::array kSweepOptionRows = std::to_array<OptionRow>({
    {"--seeds", "VALUES",
     "one run for each seed, such as 1..100: the generic seed, or --seed of random vectors",
     [](Options& o, const Setting& s) {
       o.sweep.axes.push_back({"seed", read_value_list(s.name, s.text), true});
     }},
    {"--sweep", "NAME=VALUES",
     "one run for each value of a generic: a,b or 1..9 or @FILE; repeat it for a product", add_axis},
    {"--sweep-dir", "DIR", "holds a folder for each run, and the results; sweep by default",
     [](Options& o, const Setting& s) { o.sweep.folder = s.text; }},
    {"--jobs", "N", "runs of a sweep at once; by default one for each core, or for each rank under mpirun",
     [](Options& o, const Setting& s) { o.sweep.jobs = static_cast<uint32_t>(s.number(1, 4096)); }},
    {"--timeout", "SECONDS", "ends a run of a sweep that takes more real time than this", set_timeout},
    {"--retry", "", "repeats the runs of a sweep that did not pass",
     [](Options& o, const Setting&) { o.sweep.retry = true; }},
    {"--fresh", "", "discards a sweep's earlier results, where it would resume",
     [](Options& o, const Setting&) { o.sweep.fresh = true; }},
});

/// A path that leaves the run's folder would be one file for all runs.
void check_own_output(const char* option, const std::string& path) {
  if (path != "/dev/null" && ivf::leaves_working_folder(path))
    throw UsageError(std::string("each run of a sweep writes in its own folder, so give ") + option +
                     " a plain name");
}

}  // namespace

std::span<const OptionRow> sweep_option_rows() { return kSweepOptionRows; }

void check_sweep_options(const Options& options) {
  const SweepOptions& sweep = options.sweep;
  if (sweep.axes.empty()) {
    if (!sweep.folder.empty() || sweep.jobs != 0 || sweep.timeout != 0 || sweep.fresh || sweep.retry)
      throw UsageError("--sweep-dir, --jobs, --timeout, --retry and --fresh need --seeds or --sweep");
    return;
  }
  if (options.console) throw UsageError("a sweep has no console; give the commands with --do");
  std::set<std::string> names;
  for (const GenericSetting& generic : sweep.generics) names.insert(lower_case(generic.name));
  size_t runs = 1;
  for (const Axis& axis : sweep.axes) {
    if (!names.insert(lower_case(axis.name)).second) throw UsageError(axis.name + " is given values twice");
    if (axis.is_seeds && options.seed != Options().seed)
      throw UsageError("--seeds takes the place of --seed");
    if ((runs *= axis.values.size()) > kMostSweepRuns)
      throw UsageError("a sweep may have " + std::to_string(kMostSweepRuns) + " runs at most");
  }
  check_own_output("--wave", options.wave);
  check_own_output("--stats", options.stats);
  check_own_output("--save", options.save);
  check_own_output("--write-partition", options.write_partition);
  check_own_output("--report", options.analysis.report);
  check_own_output("--trace", options.analysis.trace);
  check_own_output("--record-oracle", options.analysis.record_oracle);
}

void add_generic(Options& options, const std::string& argument) {
  const size_t equals = argument.find('=');
  if (equals == std::string::npos || equals == 2)
    throw UsageError("-g takes a generic and its value, as in -gSEED=7, not '" + argument + "'");
  GenericSetting setting{argument.substr(2, equals - 2), argument.substr(equals + 1)};
  std::erase_if(options.sweep.generics, [&](const GenericSetting& earlier) {
    return lower_case(earlier.name) == lower_case(setting.name);
  });
  options.sweep.generics.push_back(std::move(setting));
}

}  // namespace vcomp::runtime
