#include "runtime/analysis/summaries.h"

#include "runtime/analysis/writing.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kPrintedProcesses = 10;
constexpr size_t kPrintedSlices = 8;

std::string padded(const std::string& text, size_t width) {
  return std::string(width > text.size() ? width - text.size() : 1, ' ') + text;
}

std::string cost_text(const AnalysisOptions& options, double cost) {
  if (options.measures_costs) return duration(cost * 1e-9);
  return cost < 1000 && cost == static_cast<int>(cost) ? with_decimals(cost, 0) : figure(cost);
}

std::string profile_text(const CriticalPath& path) {
  const size_t group = (path.slices.size() + kPrintedSlices - 1) / kPrintedSlices;
  std::string times = "  from         ";
  std::string figures = "  parallelism  ";
  for (size_t first = 0; first < path.slices.size(); first += group) {
    const size_t end = std::min(first + group, path.slices.size());
    double work = 0;
    for (size_t i = first; i < end; ++i) work += path.slices[i].work;
    const double span = std::min(path.length, static_cast<double>(end) * path.slice_length) -
                        static_cast<double>(first) * path.slice_length;
    times += padded(simulated_time(path.slices[first].reached), 9);
    figures += padded(figure(work / span), 9);
  }
  return times + "\n" + figures + "\n";
}

std::string speedups_json(const Prediction::Speedups& speedups) {
  return json_object({{"window", json_number(speedups.window)},
                      {"null_message", json_number(speedups.null_message)},
                      {"best", json_number(speedups.best)},
                      {"best_partitions", std::to_string(speedups.best_partitions)},
                      {"long_run", json_number(speedups.long_run)}});
}

}  // namespace

std::string describe_processors(const CriticalPath& path) {
  const std::string count = grouped(path.processors);
  if (path.is_partitioned) return "on " + count + (path.processors == 1 ? " partition" : " partitions");
  return "with a processor for each process (" + count + ")";
}

std::string process_place(const ivf::Model& model, uint32_t process) {
  const std::vector<ivf::Site>& sites = model.bodies[model.processes[process].body].sites;
  if (sites.empty() || sites.front().line == 0) return "";
  // The gates of a netlist share their bodies, and so have no lines of their own.
  if (lower_case(model.strings[sites.front().file]).ends_with(".bench")) return "";
  return model.strings[sites.front().file] + ":" + std::to_string(sites.front().line);
}

std::string summary_text(const ivf::Model& model, const AnalysisOptions& options, const CriticalPath& path) {
  std::string text = "critical path: speed-up " + figure(path.speedup()) + " " + describe_processors(path) +
                     "\n  work " + cost_text(options, path.work) + " in " + grouped(path.activations) +
                     " activations; length " + cost_text(options, path.length) + "\n";
  if (path.length == 0) return text;
  text += profile_text(path) + "   share  activations  process on the path\n";
  const auto row = [&](double cost, const std::string& activations, const std::string& name) {
    text += padded(percent(cost / path.length), 8) + padded(activations, 13) + "  " + as_utf8(name) + "\n";
  };
  PathShare others;
  double messages = path.length;
  for (size_t i = 0; i < path.shares.size(); ++i) {
    const auto& [process, activations, cost] = path.shares[i];
    messages -= cost;
    if (i >= kPrintedProcesses) {
      others = {0, others.activations + activations, others.cost + cost};
      continue;
    }
    const std::string place = process_place(model, process);
    row(cost, grouped(activations), process_path(model, process) + (place.empty() ? "" : " (" + place + ")"));
  }
  if (others.activations != 0)
    row(others.cost, grouped(others.activations), grouped(path.shares.size() - kPrintedProcesses) + " more");
  if (options.message_cost.value_or(0) > 0) row(std::max(messages, 0.0), "", "messages");
  return text;
}

std::string summary_json(const ivf::Model& model, const AnalysisOptions& options, const CriticalPath& path) {
  std::vector<std::string> processes;
  for (const auto& [process, activations, cost] : path.shares) {
    processes.push_back(json_object({{"process", json_string(process_path(model, process))},
                                     {"source", json_string(process_place(model, process))},
                                     {"activations", std::to_string(activations)},
                                     {"cost", json_number(cost)}}));
  }
  std::vector<std::string> slices;
  for (size_t i = 0; i < path.slices.size(); ++i) {
    slices.push_back(json_object({{"start", json_number(static_cast<double>(i) * path.slice_length)},
                                  {"time_fs", std::to_string(path.slices[i].reached)},
                                  {"parallelism", json_number(path.parallelism(i))}}));
  }
  const bool is_given = options.event_cost || !options.costs.empty();
  return json_object({{"speedup", json_number(path.speedup())},
                      {"work", json_number(path.work)},
                      {"length", json_number(path.length)},
                      {"activations", std::to_string(path.activations)},
                      {"processors", std::to_string(path.processors)},
                      {"costs", json_string(options.measures_costs ? "measured"
                                            : is_given             ? "given"
                                                                   : "unit")},
                      {"message_cost", json_number(options.message_cost.value_or(0))},
                      {"path", json_array(processes)},
                      {"profile", json_array(slices)}});
}

std::string summary_text(const Prediction& prediction, const std::string& basis) {
  constexpr size_t kColumn = 9;
  const std::string shared = "shared memory, " + duration(prediction.media[kSharedMemory].latency) + " (" +
                             prediction.thread_latency_source + ")";
  const std::string columns = "   window    nulls     best long run";
  std::string text = "predicted speed-up over " + duration(prediction.sequential_seconds) +
                     " on one core; an estimate, not a measurement\n  from " + basis + ", divided by " +
                     prediction.partitioner + "\n" + padded("", 17) + padded(shared, 4 * kColumn) +
                     padded("network, " + duration(prediction.media[kNetwork].latency), 4 * kColumn) +
                     "\n  cores       cut" + columns + columns + "\n";
  for (const Prediction::Point& point : prediction.points) {
    text += padded(grouped(point.cores), 7) + padded(grouped(point.cut), 10);
    for (const Prediction::Speedups& on : point.on) {
      for (const double speedup : {on.window, on.null_message, on.best, on.long_run})
        text += padded(figure(speedup), kColumn);
    }
    text += "\n";
  }
  return text +
         "  window, nulls: that protocol on all the cores. best: on as many of them as pays.\n"
         "  long run: the best without the time to load and to partition.\n";
}

std::string summary_json(const Prediction& prediction, const std::string& basis) {
  std::vector<std::string> points;
  for (const Prediction::Point& point : prediction.points) {
    points.push_back(json_object({{"cores", std::to_string(point.cores)},
                                  {"cut", std::to_string(point.cut)},
                                  {"rounds", with_decimals(point.rounds, 0)},
                                  {"partition_seconds", json_number(point.partition_seconds)},
                                  {"shared_memory", speedups_json(point.on[kSharedMemory])},
                                  {"network", speedups_json(point.on[kNetwork])}}));
  }
  return json_object({{"basis", json_string(basis)},
                      {"partitioner", json_string(prediction.partitioner)},
                      {"sequential_seconds", json_number(prediction.sequential_seconds)},
                      {"thread_latency_seconds", json_number(prediction.media[kSharedMemory].latency)},
                      {"network_latency_seconds", json_number(prediction.media[kNetwork].latency)},
                      {"curve", json_array(points)}});
}

}  // namespace vcomp::runtime
