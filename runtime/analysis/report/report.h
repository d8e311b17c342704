// One self-contained HTML page of what the analyses found. It has no script, and loads nothing.
#pragma once

#include "runtime/analysis/critical_path.h"
#include "runtime/analysis/prediction.h"

namespace vcomp::runtime {

struct Findings {
  enum class CutOrigin : uint8_t { Run, CriticalPath, Prediction };

  const ivf::Model& model;
  const Wiring& wiring;
  const Statistics& statistics;
  /// With the prediction, it is missing if the model could not be surveyed.
  const std::optional<Survey>& survey;
  const std::string& basis;  ///< How the survey was made.
  const std::optional<Prediction>& prediction;
  const std::optional<CriticalPath>& path;
  std::optional<Cut> cut;
  CutOrigin cut_origin = CutOrigin::Prediction;
};

std::string report_page(const Findings& findings);

}  // namespace vcomp::runtime
