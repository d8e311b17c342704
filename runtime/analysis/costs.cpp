#include "runtime/analysis/costs.h"

#include <algorithm>
#include <charconv>

#include "runtime/analysis/writing.h"
#include "runtime/ending.h"
#include "runtime/observe/traces.h"
#include "runtime/text.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr double kFemtosecondsPerNanosecond = 1e6;
constexpr std::string_view kCostBlanks = " \t";

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kCostBlanks)));
  return text.substr(0, text.find_last_not_of(kCostBlanks) + 1);
}

/// Finds processes by their paths, in any case.
class ProcessIndex {
 public:
  explicit ProcessIndex(const ivf::Model& model) {
    for (uint32_t process = 0; process < model.processes.size(); ++process)
      paths_.emplace_back(lower_case(as_utf8(process_path(model, process))), process);
    std::sort(paths_.begin(), paths_.end());
  }

  [[nodiscard]] std::vector<uint32_t> find(std::string_view text) const {
    const std::string pattern = lower_case(as_utf8(text));
    const std::string prefix = pattern.substr(0, pattern.find_first_of("*?"));
    std::vector<uint32_t> found;
    for (auto at = std::lower_bound(paths_.begin(), paths_.end(), std::pair(prefix, 0U));
         at != paths_.end() && at->first.starts_with(prefix); ++at) {
      if (matches_glob(pattern, at->first)) found.push_back(at->second);
    }
    return found;
  }

 private:
  std::vector<std::pair<std::string, uint32_t>> paths_;
};

/// The cost and the pattern. A blank may stand between a time and its unit.
std::pair<std::optional<double>, std::string_view> split_cost_line(std::string_view line) {
  const size_t first_end = std::min(line.size(), line.find_first_of(kCostBlanks));
  const std::string_view rest = without_blanks(line.substr(first_end));
  if (const size_t unit_end = rest.find_first_of(kCostBlanks); unit_end != std::string_view::npos) {
    const std::string joined = std::string(line.substr(0, first_end)).append(rest.substr(0, unit_end));
    if (parse_time(joined) && parse_time("1" + std::string(rest.substr(0, unit_end))))
      return {parse_cost(joined), without_blanks(rest.substr(unit_end))};
  }
  return {parse_cost(line.substr(0, first_end)), rest};
}

void read_cost_file(const ivf::Model& model, const std::string& path, std::vector<double>& costs) {
  constexpr size_t kLongestQuote = 200;
  const std::string text = decode_text(read_file(path));
  const ProcessIndex index(model);
  size_t number = 0;
  bool has_costs = false;
  for (std::string_view rest = text; !rest.empty();) {
    const size_t length = std::min(rest.size(), rest.find('\n'));
    const std::string_view line = without_blanks(rest.substr(0, length));
    rest.remove_prefix(std::min(rest.size(), length + 1));
    ++number;
    if (line.empty() || line[0] == '#') continue;
    const auto fault = [&](const std::string& before, std::string_view quoted, const std::string& after) {
      return InputError(path + ":" + std::to_string(number) + ": error: " + before + " '" +
                        as_utf8(quoted.substr(0, kLongestQuote)) + "'" + after + "\n");
    };
    const auto [cost, pattern] = split_cost_line(line);
    if (!cost || pattern.empty())
      throw fault("expected a cost and a process, such as '2.5 tb.cpu.*' or '40ns tb.clock', not", line, "");
    const std::vector<uint32_t> found = index.find(unquoted(pattern));
    if (found.empty()) throw fault("no process matches", pattern, "; --write-partition lists them all");
    for (const uint32_t process : found) costs[process] = *cost;
    has_costs = true;
  }
  if (!has_costs) throw InputError(path + ": error: the file has no costs\n");
}

}  // namespace

std::optional<double> parse_cost(std::string_view text) {
  constexpr double kMostCost = 1e12;
  constexpr double kLeastCost = 1e-9;
  double cost = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), cost);
  if (error != std::errc() || end != text.data() + text.size()) {
    const std::optional<int64_t> time = parse_time(text);
    if (!time) return {};
    cost = static_cast<double>(*time) / kFemtosecondsPerNanosecond;
  }
  if (cost == 0) return 0.0;
  return cost >= kLeastCost && cost <= kMostCost ? std::optional(cost) : std::nullopt;
}

Costs::Costs(const ivf::Model& model, const Options& options)
    : given_(model.processes.size(),
             options.analysis.measures_costs ? -1 : options.analysis.event_cost.value_or(1)),
      busy_work_(static_cast<double>(options.event_cost) / kFemtosecondsPerNanosecond) {
  if (!options.analysis.costs.empty()) read_cost_file(model, options.analysis.costs, given_);
}

}  // namespace vcomp::runtime
