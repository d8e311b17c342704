// The critical path and the prediction, as lines for the terminal and as members of the statistics.
#pragma once

#include "runtime/analysis/critical_path.h"
#include "runtime/analysis/prediction.h"

namespace vcomp::runtime {

/// "with a processor for each of 64 processes", or "on 4 partitions".
std::string describe_processors(const CriticalPath& path);
/// "tb.vhd:12", or nothing if it has no place.
std::string process_place(const ivf::Model& model, uint32_t process);

std::string summary_text(const ivf::Model& model, const AnalysisOptions& options, const CriticalPath& path);
std::string summary_json(const ivf::Model& model, const AnalysisOptions& options, const CriticalPath& path);

/// `basis` says what was surveyed.
std::string summary_text(const Prediction& prediction, const std::string& basis);
std::string summary_json(const Prediction& prediction, const std::string& basis);

}  // namespace vcomp::runtime
