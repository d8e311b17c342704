#include "runtime/sweep/reports.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdio>

#include "runtime/sweep/cases.h"

namespace vcomp::runtime {
namespace {

using Status = RunResult::Status;
using ReportRow = std::vector<std::string>;

constexpr std::array<const char*, 5> kStatusNames{"not run", "passed", "failed", "crashed", "timed out"};

const char* status_name(Status status) { return kStatusNames[static_cast<size_t>(status)]; }

std::string seconds_text(int64_t microseconds) {
  char text[32];
  std::snprintf(text, sizeof text, "%.3f", static_cast<double>(microseconds) / 1e6);
  return text;
}

size_t count_of(const SweepResults& results, Status status) {
  return std::ranges::count(results.runs, status, &RunResult::status);
}

/// Of the character beyond ASCII and the C1 controls that starts here; 0 if XML or UTF-8 has no such one.
size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  uint32_t code = lead & (0x7FU >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<uint32_t, 5> kLeast{0, 0, 0xA0, 0x800, 0x10000};
  const bool is_reserved = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
  return code >= kLeast[length] && code <= 0x10FFFF && !is_reserved ? length : 0;
}

/// Valid UTF-8 with no control characters: those become \xHH, and stray bytes are taken for Latin-1.
std::string printable_text(std::string_view text, bool keeps_lines = false) {
  std::string out;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const size_t length = utf8_length(text);
    if (length != 0 || (byte >= ' ' && byte < 0x7F) || (keeps_lines && byte == '\n')) {
      out += text.substr(0, std::max<size_t>(length, 1));
    } else if (byte >= 0xA0) {
      out += {static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F))};
    } else {
      out += {'\\', 'x', "0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return out;
}

std::string xml_text(std::string_view text, bool keeps_lines = false) {
  std::string out;
  for (const char c : printable_text(text, keeps_lines))
    out += c == '<'   ? "&lt;"
           : c == '>' ? "&gt;"
           : c == '&' ? "&amp;"
           : c == '"' ? "&quot;"
                      : std::string(1, c);
  return out;
}

std::string csv_field(std::string text) {
  // A spreadsheet would take it for a formula.
  const size_t first = text.find_first_not_of(' ');
  const bool is_number = text.size() > 1 && text.find_first_not_of("0123456789.", 1) == std::string::npos;
  if (first != std::string::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos &&
      !(is_number && text[0] == '-')) {
    text.insert(0, "'");
  }
  if (text.find_first_of(",;\"") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// A header, then a row for each run.
std::vector<ReportRow> report_rows(const SweepResults& results, bool is_whole) {
  const bool has_digests =
      is_whole || std::ranges::any_of(results.runs, [](const RunResult& run) { return !run.digest.empty(); });
  std::vector<ReportRow> rows;
  const auto add = [&](ReportRow row, std::array<std::string, 6> rest) {
    const std::array shown{true, true, true, has_digests, is_whole, true};
    for (size_t i = 0; i < rest.size(); ++i) {
      if (shown[i]) row.push_back(std::move(rest[i]));
    }
    for (std::string& cell : row) cell = printable_text(cell);
    rows.push_back(std::move(row));
  };
  ReportRow names;
  for (const Axis& axis : results.axes) names.push_back(axis.name);
  add(names, {"status", "exit_code", "seconds", "digest", "folder", "message"});
  for (size_t i = 0; i < results.runs.size(); ++i) {
    const RunResult& run = results.runs[i];
    const Case which = case_at(results.axes, i);
    const bool ran = run.status != Status::NotRun;
    add(which.values, {status_name(run.status), ran ? std::to_string(run.exit_code) : "",
                       ran ? seconds_text(run.microseconds) : "", run.digest, which.name, run.message});
  }
  return rows;
}

size_t character_count(const std::string& text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

std::string results_table(const SweepResults& results) {
  const std::vector<ReportRow> rows = report_rows(results, false);
  std::vector<size_t> widths(rows[0].size());
  for (const ReportRow& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], character_count(row[i]));
  }
  std::string text;
  for (const ReportRow& row : rows) {
    for (size_t i = 0; i < row.size(); ++i)
      text.append(row[i]).append(widths[i] + 2 - character_count(row[i]), ' ');
    text.erase(text.find_last_not_of(' ') + 1).append("\n");
  }
  return text;
}

std::string results_summary(const SweepResults& results) {
  std::string text = std::to_string(results.runs.size()) + (results.runs.size() == 1 ? " run: " : " runs: ") +
                     std::to_string(count_of(results, Status::Passed)) + " passed";
  for (const Status status : {Status::Failed, Status::Crashed, Status::TimedOut, Status::NotRun}) {
    if (const size_t count = count_of(results, status))
      text += ", " + std::to_string(count) + " " + status_name(status);
  }
  return text;
}

std::string results_csv(const SweepResults& results) {
  std::string text;
  for (const ReportRow& row : report_rows(results, true)) {
    for (const std::string& cell : row) text += csv_field(cell) + (&cell == &row.back() ? "\n" : ",");
  }
  return text;
}

std::string results_junit(const SweepResults& results) {
  const auto attribute = [](const char* name, const std::string& value) {
    return std::string(" ") + name + "=\"" + xml_text(value) + "\"";
  };
  std::string cases;
  int64_t microseconds = 0;
  for (size_t i = 0; i < results.runs.size(); ++i) {
    const RunResult& run = results.runs[i];
    const Case which = case_at(results.axes, i);
    std::string name;
    for (size_t axis = 0; axis < which.values.size(); ++axis)
      name += (axis == 0 ? "" : ",") + results.axes[axis].name + "=" + which.values[axis];
    microseconds += run.microseconds;
    cases += "    <testcase" + attribute("classname", results.design) + attribute("name", name) +
             attribute("time", seconds_text(run.microseconds));
    if (run.status == Status::Passed) {
      cases += "/>\n";
    } else if (run.status == Status::NotRun) {
      cases += "><skipped/></testcase>\n";
    } else {
      const char* const tag = run.status == Status::Failed ? "failure" : "error";
      cases.append("><").append(tag).append(attribute("type", status_name(run.status)));
      cases.append(attribute("message", run.message)).append(">").append(xml_text(run.tail, true));
      cases.append("</").append(tag).append("></testcase>\n");
    }
  }
  const std::string totals =
      attribute("name", results.design) + attribute("tests", std::to_string(results.runs.size())) +
      attribute("failures", std::to_string(count_of(results, Status::Failed))) +
      attribute("errors",
                std::to_string(count_of(results, Status::Crashed) + count_of(results, Status::TimedOut))) +
      attribute("time", seconds_text(microseconds));
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" + totals + ">\n  <testsuite" + totals +
         attribute("skipped", std::to_string(count_of(results, Status::NotRun))) + ">\n" + cases +
         "  </testsuite>\n</testsuites>\n";
}

}  // namespace vcomp::runtime
