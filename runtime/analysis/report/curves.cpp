// The sections with curves: the parallelism over time, the prediction and the critical path.
#include <cmath>

#include "runtime/analysis/report/chart.h"
#include "runtime/analysis/report/markup.h"
#include "runtime/analysis/report/sections.h"
#include "runtime/analysis/summaries.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr double kCurveHeight = 200;
constexpr size_t kTimeLabels = 4;

double fraction(size_t part, size_t whole) { return static_cast<double>(part) / static_cast<double>(whole); }

std::string prediction_table(const Prediction& prediction) {
  std::string rows = table_row({"Cores", "Cut", "Threads: window", "null-message", "best", "long run",
                                "Network: window", "null-message", "best", "long run"},
                               "th");
  for (const Prediction::Point& point : prediction.points) {
    std::vector<std::string> cells{grouped(point.cores), grouped(point.cut)};
    for (const Prediction::Speedups& on : point.on) {
      for (const double speedup : {on.window, on.null_message, on.best, on.long_run})
        cells.push_back(figure(speedup));
    }
    rows += table_row(cells);
  }
  return element("details", element("summary", "All figures") +
                                element("div class=scrolls", element("table class=figures", rows)));
}

}  // namespace

std::string parallelism_section(const Findings& findings) {
  const Survey& survey = *findings.survey;
  const std::vector<Survey::Period>& periods = survey.periods;
  uint64_t widest = 0;
  for (const Survey::Period& period : periods) widest = std::max(widest, period.widest_cycle);
  Chart chart(kHalfChart, kCurveHeight, "Activations in a cycle, over simulated time");
  const double top = chart.scale_y(static_cast<double>(widest));
  for (size_t i = 0; i < periods.size(); ++i) {
    const auto [activations, cycles, most] = periods[i];
    if (cycles == 0) continue;
    const double mean = fraction(activations, cycles);
    const std::string tip = simulated_time(i * survey.period_length) + ": " + figure(mean) + " on average, " +
                            grouped(most) + " at most";
    const Chart::Point low{fraction(i, periods.size()), 0};
    const double right = fraction(i + 1, periods.size());
    chart.box(low, {right, static_cast<double>(most) / top}, "pale", tip);
    chart.box(low, {right, mean / top}, "work", tip);
  }
  for (size_t i = 0; i <= kTimeLabels; ++i) {
    const double x = fraction(i, kTimeLabels);
    chart.label_x(x, duration(x * static_cast<double>(periods.size()) *
                              static_cast<double>(survey.period_length) * 1e-15));
  }
  return section("parallelism", "Parallelism over time",
                 "The activations of one cycle, which can all run at once, over simulated time.",
                 chart.svg() + legend({{"work", "mean"}, {"pale", "widest cycle"}}));
}

std::string prediction_section(const Findings& findings) {
  const Prediction& prediction = *findings.prediction;
  const std::vector<Prediction::Point>& points = prediction.points;
  double most = 2;
  for (const Prediction::Point& point : points)
    most = std::max({most, point.on[kSharedMemory].long_run, point.on[kNetwork].long_run});
  Chart chart(kHalfChart, kCurveHeight, "Predicted speed-up, over the number of cores");
  const double top = chart.scale_y(most);
  for (size_t i = 0; i <= points.size(); ++i)
    chart.label_x(fraction(i, points.size()), i == 0 ? "1" : std::to_string(points[i - 1].cores));
  const std::array<std::string, kMedia> colours{"work", "network"};
  for (const size_t medium : {kNetwork, kSharedMemory}) {
    std::vector<Chart::Point> this_run{{0, 1 / top}};
    std::vector<Chart::Point> long_run = this_run;
    for (size_t i = 0; i < points.size(); ++i) {
      const Prediction::Speedups& on = points[i].on[medium];
      this_run.push_back({fraction(i + 1, points.size()), on.best / top});
      long_run.push_back({this_run.back().x, on.long_run / top});
      chart.dot(
          this_run.back(), colours[medium],
          grouped(points[i].cores) + " cores: " + figure(on.best) + ", using " + grouped(on.best_partitions));
    }
    chart.line(long_run, colours[medium] + " dashed");
    chart.line(this_run, colours[medium]);
  }
  return section(
      "prediction", "Predicted speed-up",
      "A prediction, not a measurement: the best use of up to so many cores. Dashes leave out the time "
      "to load and to partition.",
      chart.svg() +
          legend(
              {{"work", "shared memory, " + duration(prediction.media[kSharedMemory].latency) + " latency"},
               {"network", "network, " + duration(prediction.media[kNetwork].latency)}}) +
          prediction_table(prediction));
}

std::string critical_path_section(const Findings& findings) {
  constexpr size_t kShownProcesses = 8;
  if (!findings.path || findings.path->length == 0) return "";
  const CriticalPath& path = *findings.path;
  double most = 0;
  for (size_t i = 0; i < path.slices.size(); ++i) most = std::max(most, path.parallelism(i));
  Chart chart(kHalfChart, kCurveHeight, "Busy processors, along the critical path");
  const double top = chart.scale_y(most);
  const auto place = [&](size_t slice) {
    return std::min(static_cast<double>(slice) * path.slice_length / path.length, 1.0);
  };
  for (size_t i = 0; i < path.slices.size(); ++i) {
    chart.box({place(i), 0}, {place(i + 1), path.parallelism(i) / top}, "work",
              simulated_time(path.slices[i].reached) + ": " + figure(path.parallelism(i)));
    if (i % ((path.slices.size() + kTimeLabels) / (kTimeLabels + 1)) == 0)
      chart.label_x(place(i), simulated_time(path.slices[i].reached));
  }
  std::string rows = table_row({"Share of the path", "Process", "Activations"}, "th");
  for (const auto& [process, activations, cost] :
       std::span(path.shares).first(std::min(path.shares.size(), kShownProcesses))) {
    rows += table_row({share_bar(cost / path.length),
                       design_name(process_path(findings.model, process)) + " " +
                           element("small", design_name(process_place(findings.model, process))),
                       grouped(activations)});
  }
  return section("critical-path", "Critical path",
                 "No conservative protocol can exceed a speed-up of " + figure(path.speedup()) + " " +
                     describe_processors(path) +
                     ". The chart shows the busy processors along the path, with the simulated time that it "
                     "has reached.",
                 element("div class=pair", chart.svg() + element("table", rows)));
}

}  // namespace vcomp::runtime
