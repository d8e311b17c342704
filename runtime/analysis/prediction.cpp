#include "runtime/analysis/prediction.h"

#include <numeric>

#include "ivf/foreign.h"
#include "runtime/partition/partitioner.h"
#include "runtime/partition/presimulation.h"
#include "runtime/transport/latency.h"
#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

constexpr uint32_t kMostCores = 1024;
constexpr uint32_t kMostExamplePartitions = 16;
constexpr double kAssumedThreadLatency = 200e-9;
/// Between threads each end of a message stalls for a cache line, which is half of the latency.
constexpr double kMostThreadOverhead = 250e-9;
constexpr double kDefaultNetworkLatency = 10e-6;
constexpr double kNetworkOverhead = 500e-9;

void choose_media(const AnalysisOptions& options, Prediction& prediction) {
  constexpr double kRallySeconds = 0.02;
  std::optional<double> latency = options.thread_latency;
  if (!latency && usable_cores() > 1) latency = latency_between_threads(kRallySeconds);
  prediction.thread_latency_source = options.thread_latency ? "given" : latency ? "measured" : "assumed";
  const double thread_latency = latency.value_or(kAssumedThreadLatency);
  prediction.media[kSharedMemory] = {thread_latency, std::min(thread_latency / 2, kMostThreadOverhead)};
  prediction.media[kNetwork] = {options.network_latency.value_or(kDefaultNetworkLatency), kNetworkOverhead};
}

/// With the weights that a parallel run would use.
Graph graph_of(const Subject& subject) {
  const auto& [model, wiring, clusters, options, environment, load_seconds, length_factor] = subject;
  if (options.presimulate < 0 || !ivf::foreign_targets(model).empty())
    return make_graph(model, wiring, clusters, {});
  std::optional<Stimulus> stimulus;
  if (!options.vectors.empty() || options.random_vectors >= 0) stimulus.emplace(model, options);
  return make_graph(model, wiring, clusters, presimulate(model, wiring, options, environment, stimulus));
}

double ratio(double sequential, double parallel) { return parallel > 0 ? sequential / parallel : 1; }

}  // namespace

Prediction predict(const Subject& subject, const Survey& survey) {
  constexpr double kFemtosecond = 1e-15;
  const Options& options = subject.options;
  Prediction prediction;
  choose_media(options.analysis, prediction);
  // A partition file suits only one count.
  const auto& [name, divide] =
      find_partitioner(options.partitioner.starts_with("file:") ? "auto" : options.partitioner);
  prediction.partitioner = name;

  const double busy_seconds = static_cast<double>(options.event_cost) * kFemtosecond;
  double simulation = survey.seconds();
  for (const Survey::Burst& burst : survey.bursts)
    simulation += busy_seconds * static_cast<double>(burst.stretch_activations);
  simulation *= subject.length_factor;
  const double start =
      std::accumulate(survey.start_seconds.begin(), survey.start_seconds.end(), subject.load_seconds);
  prediction.sequential_seconds = start + simulation;

  const double before_graph = thread_seconds();
  const Graph graph = graph_of(subject);
  const double graph_seconds = thread_seconds() - before_graph;
  std::array<Prediction::Speedups, kMedia> so_far;
  for (uint32_t cores = 2; cores <= kMostCores; cores *= 2) {
    const double before = thread_seconds();
    const Parts parts = divide(graph, cores);
    std::vector<uint32_t> homes;
    for (const uint32_t cluster : subject.clusters.of) homes.push_back(parts[cluster]);
    const Cut cut(subject.model, subject.wiring, subject.clusters, std::move(homes), cores);
    const double partitioning = graph_seconds + thread_seconds() - before;
    const Replayed replayed =
        replay(subject.model, subject.wiring, cut, survey, prediction.media, busy_seconds);

    const double long_run_before = so_far[kSharedMemory].long_run;
    for (size_t medium = 0; medium < kMedia; ++medium) {
      Prediction::Speedups& speedups = so_far[medium];
      const double window = replayed.window[medium] * subject.length_factor;
      const double null_message = replayed.null_message[medium] * subject.length_factor;
      speedups.window = ratio(prediction.sequential_seconds, start + partitioning + window);
      speedups.null_message = ratio(prediction.sequential_seconds, start + partitioning + null_message);
      if (const double better = std::max(speedups.window, speedups.null_message); better > speedups.best) {
        speedups.best = better;
        speedups.best_partitions = cores;
      }
      speedups.long_run = std::max(speedups.long_run, ratio(simulation, std::min(window, null_message)));
    }
    prediction.points.push_back(
        {cores, cut.wire_count(), replayed.rounds * subject.length_factor, partitioning, so_far});
    if (cores == 2 || (cores <= kMostExamplePartitions && so_far[kSharedMemory].long_run > long_run_before)) {
      prediction.example_homes = cut.homes;
      prediction.example_partitions = cores;
    }
  }
  return prediction;
}

}  // namespace vcomp::runtime
