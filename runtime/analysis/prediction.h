// Predicts the speed-up on 2 to 1,024 cores from the survey of a sequential run.
#pragma once

#include "runtime/analysis/replay.h"
#include "runtime/run.h"

namespace vcomp::runtime {

struct Prediction {
  /// Of the whole run, with loading and partitioning, but for the last.
  struct Speedups {
    double window = 1;
    double null_message = 1;
    double best = 1;  ///< With either protocol on this many partitions or fewer, down to one.
    uint32_t best_partitions = 1;
    double long_run = 1;  ///< The same, for a run so long that only the simulation counts.
  };
  struct Point {
    uint32_t cores = 0;
    uint64_t cut = 0;
    double rounds = 0;
    double partition_seconds = 0;
    std::array<Speedups, kMedia> on;
  };

  std::string partitioner;
  std::array<Medium, kMedia> media;
  std::string thread_latency_source;  ///< "measured", "given" or "assumed".
  double sequential_seconds = 0;
  std::vector<Point> points;
  /// For a report to show: the most promising division into a few partitions.
  std::vector<uint32_t> example_homes;
  uint32_t example_partitions = 0;
};

/// The run that is predicted, of which the survey may have seen only the start.
struct Subject {
  const ivf::Model& model;
  const Wiring& wiring;
  const Clusters& clusters;
  const Options& options;
  const Environment& environment;
  double load_seconds = 0;
  double length_factor = 1;  ///< The run's length over the survey's.
};

Prediction predict(const Subject& subject, const Survey& survey);

}  // namespace vcomp::runtime
