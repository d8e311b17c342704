// The sections of the report, as HTML. One that has nothing to show is empty.
#pragma once

#include "runtime/analysis/report/report.h"

namespace vcomp::runtime {

// The widths of charts.
inline constexpr double kWideChart = 1000;
inline constexpr double kHalfChart = 440;

// These need the survey.
std::string hot_processes_section(const Findings& findings);
std::string parallelism_section(const Findings& findings);
std::string prediction_section(const Findings& findings);

std::string critical_path_section(const Findings& findings);
std::string partitions_section(const Findings& findings);
std::string timeline_section(const Findings& findings);

}  // namespace vcomp::runtime
