// The sections on the partitions: what each holds, what crosses between them, and how each spent its time.
#include "runtime/analysis/chrome_trace.h"
#include "runtime/analysis/report/chart.h"
#include "runtime/analysis/report/markup.h"
#include "runtime/analysis/report/sections.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kListedPartitions = 16;
constexpr size_t kListedWires = 6;
/// Beyond this, neighbouring partitions share a row of a chart.
constexpr size_t kMostRows = 64;

std::string partition_table(const Findings& findings) {
  const Cut& cut = *findings.cut;
  struct Row {
    size_t partition = 0;
    size_t own = 0;
    double seconds = 0;
    size_t wires_in = 0;
    size_t wires_out = 0;
  };
  std::vector<Row> rows(cut.members.size());
  for (size_t i = 0; i < rows.size(); ++i) rows[i].partition = i;
  const std::vector<double> seconds =
      findings.survey ? findings.survey->process_seconds() : std::vector<double>(cut.homes.size());
  for (size_t process = 0; process < cut.homes.size(); ++process) {
    ++rows[cut.homes[process]].own;
    rows[cut.homes[process]].seconds += seconds[process];
  }
  for (const Channel& channel : cut.channels) {
    rows[channel.from].wires_out += channel.wires.size();
    rows[channel.to].wires_in += channel.wires.size();
  }
  const bool has_more = rows.size() > kListedPartitions;
  if (has_more) {
    std::stable_sort(rows.begin(), rows.end(),
                     [](const Row& a, const Row& b) { return a.seconds > b.seconds; });
    rows.resize(kListedPartitions);
  }
  const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
  std::string text = table_row({has_more ? "Busiest partitions" : "Partition", "Share of the work",
                                "Processes", "Copies", "Wires in", "Wires out"},
                               "th");
  for (const Row& row : rows) {
    text += table_row({std::to_string(row.partition), total > 0 ? share_bar(row.seconds / total) : "",
                       grouped(row.own), grouped(cut.members[row.partition].size() - row.own),
                       grouped(row.wires_in), grouped(row.wires_out)});
  }
  return element("table class=figures", text);
}

/// The wires that change most often.
std::string wire_table(const Findings& findings) {
  struct Crossing {
    uint64_t changes;
    const Channel* channel;
    uint32_t wire;
  };
  std::vector<Crossing> crossings;
  for (const Channel& channel : findings.cut->channels) {
    for (uint32_t wire = 0; wire < channel.wires.size(); ++wire) {
      crossings.push_back(
          {findings.survey ? findings.survey->changes_of(findings.wiring, channel.wires[wire]) : 0, &channel,
           wire});
    }
  }
  if (crossings.empty()) return "";
  std::stable_sort(crossings.begin(), crossings.end(),
                   [](const Crossing& a, const Crossing& b) { return a.changes > b.changes; });
  crossings.resize(std::min(crossings.size(), kListedWires));
  std::string text = table_row({findings.survey ? "Busiest signals across the cut" : "Signals across the cut",
                                "From", "To", "There it"},
                               "th");
  for (const auto& [changes, channel, wire] : crossings) {
    const std::string name =
        signal_path(findings.model, channel->wires[wire].net, channel->wires[wire].offset);
    text += table_row({name.empty() ? "an unnamed signal" : design_name(name), std::to_string(channel->from),
                       std::to_string(channel->to), wire < channel->waking ? "wakes" : "is sampled"});
  }
  return element("table", text);
}

std::string row_name(size_t row, size_t group, size_t count) {
  const size_t last = std::min(count, (row + 1) * group) - 1;
  return std::to_string(row * group) + (last == row * group ? "" : "&ndash;" + std::to_string(last));
}

std::string cut_matrix(const Cut& cut) {
  constexpr double kSide = 200;
  constexpr size_t kLabels = 8;
  const size_t count = cut.members.size();
  const size_t group = (count + kMostRows - 1) / kMostRows;
  const size_t side = (count + group - 1) / group;
  std::vector<size_t> wires(side * side);
  for (const Channel& channel : cut.channels)
    wires[channel.from / group * side + channel.to / group] += channel.wires.size();
  const auto most = static_cast<double>(*std::max_element(wires.begin(), wires.end()));
  const auto at = [&](size_t index, double offset) {
    return (static_cast<double>(index) + offset) / static_cast<double>(side);
  };
  Chart chart(kSide, kSide, "Wires from each partition to each other");
  chart.box({0, 0}, {1, 1}, "ground", "");
  for (size_t from = 0; from < side; ++from) {
    if (from % ((side + kLabels - 1) / kLabels) == 0) {
      chart.label_x(at(from, 0.5), std::to_string(from * group));
      chart.label_y(1 - at(from, 0.5), std::to_string(from * group), false);
    }
    for (size_t to = 0; to < side; ++to) {
      const size_t crossing = wires[from * side + to];
      if (crossing == 0) continue;
      chart.box(
          {at(to, 0.03), 1 - at(from, 0.97)}, {at(to, 0.97), 1 - at(from, 0.03)}, "work",
          grouped(crossing) + " from " + row_name(from, group, count) + " to " + row_name(to, group, count),
          0.2 + 0.8 * static_cast<double>(crossing) / most);
    }
  }
  return element(
      "figure", chart.svg() + element("figcaption class=note", "Wires from a row's partition to a column's"));
}

/// The mean of some logbooks, in columns of equal length. Each use is a share of its column.
std::vector<Logbook::Slice> columns_of(std::span<const Logbook> logbooks, double column_seconds,
                                       size_t count) {
  std::vector<Logbook::Slice> columns(count);
  for (const Logbook& logbook : logbooks) {
    // In columns.
    const double width = logbook.slice_seconds() / column_seconds;
    for (size_t i = 0; i < logbook.slices().size(); ++i) {
      const double from = static_cast<double>(i) * width;
      for (auto column = static_cast<size_t>(from);
           column < count && static_cast<double>(column) < from + width; ++column) {
        const double overlap = std::min(from + width, static_cast<double>(column + 1)) -
                               std::max(from, static_cast<double>(column));
        for (size_t use = 0; use < Logbook::kUses; ++use) {
          columns[column][use] += overlap * logbook.slices()[i][use] / logbook.slice_seconds() /
                                  static_cast<double>(logbooks.size());
        }
      }
    }
  }
  return columns;
}

/// Stacks the uses between two heights.
void draw_row(Chart& chart, const std::vector<Logbook::Slice>& columns, double bottom, double top) {
  constexpr double kLeastShare = 0.005;
  const auto width = static_cast<double>(columns.size());
  Logbook::Slice sums{};
  for (size_t i = 0; i < columns.size(); ++i) {
    double y = bottom;
    for (const Logbook::Use use :
         {Logbook::kLoading, Logbook::kWork, Logbook::kRollback, Logbook::kWaiting}) {
      sums[use] += columns[i][use];
      if (columns[i][use] < kLeastShare) continue;
      const double next = std::min(top, y + columns[i][use] * (top - bottom));
      chart.box({static_cast<double>(i) / width, y}, {static_cast<double>(i + 1) / width, next},
                kUseNames[use], "");
      y = next;
    }
  }
  std::string tip;
  for (size_t use = 0; use < Logbook::kUses; ++use)
    tip += (use == 0 ? "" : ", ") + std::string(kUseNames[use]) + " " + percent(sums[use] / width);
  chart.box({0, bottom}, {1, top}, "glass", tip);
}

}  // namespace

std::string partitions_section(const Findings& findings) {
  if (!findings.cut) return "";
  const Cut& cut = *findings.cut;
  const std::string count = grouped(cut.members.size());
  const std::string origin =
      findings.cut_origin == Findings::CutOrigin::Run
          ? "The " + count + " partitions that this run used longest"
      : findings.cut_origin == Findings::CutOrigin::CriticalPath
          ? "This run had one partition. These are the " + count + " of the critical path"
          : "This run had one partition. These are the " + count + " that --threads=" + count + " could use";
  return section("partitions", "Partitions and their cut",
                 origin + ". Wires between them, of up to 32 bytes each: " + grouped(cut.wire_count()) + ".",
                 element("div class=\"pair matrix\"",
                         element("div", partition_table(findings) + wire_table(findings)) + cut_matrix(cut)));
}

std::string timeline_section(const Findings& findings) {
  constexpr size_t kColumns = 200;
  constexpr size_t kLabels = 5;
  const std::span<const Logbook> logbooks = findings.statistics.logbooks;
  double seconds = 1e-6;
  Logbook::Slice sums{};
  for (const Logbook& logbook : logbooks) {
    seconds = std::max(seconds, static_cast<double>(logbook.slices().size()) * logbook.slice_seconds());
    for (const Logbook::Slice& slice : logbook.slices()) {
      for (size_t use = 0; use < Logbook::kUses; ++use) sums[use] += slice[use];
    }
  }
  const size_t group = (logbooks.size() + kMostRows - 1) / kMostRows;
  const size_t rows = (logbooks.size() + group - 1) / group;
  const double row = 1 / static_cast<double>(rows);
  Chart chart(kWideChart, std::clamp(400 * row, 14.0, 44.0) / row, "How each partition spent its time");
  for (size_t i = 0; i < rows; ++i) {
    const double bottom = 1 - static_cast<double>(i + 1) * row;
    chart.label_y(bottom + 0.44 * row, row_name(i, group, logbooks.size()), false);
    draw_row(chart,
             columns_of(logbooks.subspan(i * group, std::min(group, logbooks.size() - i * group)),
                        seconds / kColumns, kColumns),
             bottom, bottom + 0.88 * row);
  }
  for (size_t i = 0; i <= kLabels; ++i) {
    const double x = static_cast<double>(i) / kLabels;
    chart.label_x(x, duration(x * seconds));
  }
  const double total = std::max(std::accumulate(sums.begin(), sums.end(), 0.0), 1e-12);
  std::vector<std::pair<std::string, std::string>> uses;
  for (size_t use = 0; use < Logbook::kUses; ++use)
    uses.emplace_back(kUseNames[use], kUseNames[use] + (" " + percent(sums[use] / total)));
  return section("timeline", "Timeline", "How each partition spent its time, by the wall clock.",
                 chart.svg() + legend(uses));
}

}  // namespace vcomp::runtime
