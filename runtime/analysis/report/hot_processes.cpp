// The section on the statements that take the most time, with their source.
#include <filesystem>
#include <map>

#include "runtime/analysis/report/markup.h"
#include "runtime/analysis/report/sections.h"
#include "runtime/analysis/summaries.h"
#include "runtime/text.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kHotStatements = 8;
constexpr size_t kNamedInstances = 2;
constexpr uint32_t kQuotedLines = 4;
constexpr size_t kLongestQuotedLine = 160;

/// All the processes that one statement has become.
struct HotStatement {
  double seconds = 0;
  std::vector<uint32_t> processes;  ///< The hottest first.
};

std::vector<HotStatement> hottest_statements(const ivf::Model& model, const std::vector<double>& seconds) {
  std::map<std::array<uint32_t, 3>, HotStatement> by_place;
  for (uint32_t process = 0; process < seconds.size(); ++process) {
    const uint32_t body = model.processes[process].body;
    const std::vector<ivf::Site>& sites = model.bodies[body].sites;
    HotStatement& statement = by_place[process_place(model, process).empty()
                                           ? std::array{ivf::kNone, body, 0U}
                                           : std::array{sites[0].file, sites[0].line, sites[0].column}];
    statement.seconds += seconds[process];
    statement.processes.push_back(process);
  }
  std::vector<HotStatement> statements;
  for (auto& [place, statement] : by_place) {
    if (statement.seconds > 0) statements.push_back(std::move(statement));
  }
  std::stable_sort(statements.begin(), statements.end(),
                   [](const HotStatement& a, const HotStatement& b) { return a.seconds > b.seconds; });
  statements.resize(std::min(statements.size(), kHotStatements));
  for (HotStatement& statement : statements) {
    std::stable_sort(statement.processes.begin(), statement.processes.end(),
                     [&](uint32_t a, uint32_t b) { return seconds[a] > seconds[b]; });
  }
  return statements;
}

/// Empty if it is not there. The model has only the path that the compiler was given.
std::string source_text(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return "";
  try {
    return decode_text(read_file(path));
  } catch (const FileError&) {
    return "";
  }
}

/// A line, and those after it that are indented further.
std::string quotation(std::string_view text, uint32_t first) {
  std::string lines;
  size_t indent = 0;
  for (uint32_t number = 1; !text.empty() && number < first + kQuotedLines; ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    const size_t start = line.find_first_not_of(" \t");
    if (number < first || start == std::string_view::npos) continue;
    if (number == first) indent = start;
    const bool is_begin = lower_case(line.substr(start)).starts_with("begin");
    if (number != first && (start < indent || (start == indent && !is_begin))) break;
    lines += element("b", std::to_string(number)) + html_text(line.substr(indent, kLongestQuotedLine)) + "\n";
  }
  return lines.empty() ? element("div class=note", "The source cannot be read from the folder of this run.")
                       : element("pre", lines);
}

}  // namespace

std::string hot_processes_section(const Findings& findings) {
  const ivf::Model& model = findings.model;
  const std::vector<double> seconds = findings.survey->process_seconds();
  const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
  std::map<uint32_t, std::string> sources;
  std::string rows = table_row({"Share of the time", "Processes", "Source"}, "th");
  for (const auto& [statement_seconds, processes] : hottest_statements(model, seconds)) {
    std::string names;
    for (size_t i = 0; i < std::min(processes.size(), kNamedInstances); ++i) {
      const std::string share =
          processes.size() == 1 ? "" : " " + element("small", percent(seconds[processes[i]] / total));
      names += element("div", design_name(process_path(model, processes[i])) + share);
    }
    if (processes.size() > kNamedInstances)
      names += element("small", "and " + grouped(processes.size() - kNamedInstances) + " more");
    std::string source;
    if (const std::string place = process_place(model, processes[0]); !place.empty()) {
      const ivf::Site& site = model.bodies[model.processes[processes[0]].body].sites.front();
      const auto [file, is_new] = sources.try_emplace(site.file);
      if (is_new) file->second = source_text(model.strings[site.file]);
      source = element("small", design_name(place)) + quotation(file->second, site.line);
    }
    rows += table_row({share_bar(statement_seconds / total), names, source});
  }
  return section("hot", "Hottest processes",
                 "From " + html_text(findings.basis) + ". The instances of one statement are summed.",
                 element("table class=hot", rows));
}

}  // namespace vcomp::runtime
