// The options of the analyses of parallelism.
#pragma once

#include <optional>
#include <string>

namespace vcomp::runtime {

/// A cost that was given as a time is in nanoseconds.
struct AnalysisOptions {
  bool critical_path = false;
  std::optional<double> event_cost;
  bool measures_costs = false;
  std::string costs;  ///< A file with the costs of single processes.
  std::optional<double> message_cost;
  bool predict = false;
  std::optional<double> network_latency;  ///< Seconds.
  std::optional<double> thread_latency;
  std::string record_oracle;
  std::optional<bool> oracle_as_text;
  std::string oracle;
  std::string report;
  std::string trace;

  /// The run itself is watched, so the model runs in one partition whatever --threads says.
  [[nodiscard]] bool needs_one_kernel() const { return critical_path || predict; }
  [[nodiscard]] bool needs_logbooks() const { return !report.empty() || !trace.empty(); }
  [[nodiscard]] bool needs_analyst() const { return needs_one_kernel() || needs_logbooks(); }
  /// The partitions may not change during the run.
  [[nodiscard]] bool uses_oracle() const { return !record_oracle.empty() || !oracle.empty(); }
};

}  // namespace vcomp::runtime
