// The options of the analyses of parallelism.
#pragma once

#include <string>

namespace vcomp::runtime {

struct AnalysisOptions {
  bool critical_path = false;
  std::string record_oracle;
  std::string oracle;
  std::string report;
  std::string trace;

  /// Every activation is watched, so the model runs in one partition whatever --threads says.
  [[nodiscard]] bool needs_one_kernel() const { return critical_path; }
  [[nodiscard]] bool needs_logbooks() const { return !report.empty() || !trace.empty(); }
  [[nodiscard]] bool needs_analyst() const { return critical_path || needs_logbooks(); }
  /// The partitions may not change during the run.
  [[nodiscard]] bool uses_oracle() const { return !record_oracle.empty() || !oracle.empty(); }
};

}  // namespace vcomp::runtime
