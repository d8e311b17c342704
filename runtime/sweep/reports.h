// The results of a sweep as a table, CSV and JUnit XML. Values and messages are text in each, whatever they
// hold.
#pragma once

#include <span>

#include "runtime/sweep/options.h"
#include "runtime/sweep/result.h"

namespace vcomp::runtime {

struct SweepResults {
  std::string design;
  std::span<const Axis> axes;
  std::span<const RunResult> runs;  ///< In the order of `case_at`.
};

std::string results_table(const SweepResults& results);
/// "100 runs: 98 passed, 2 failed"
std::string results_summary(const SweepResults& results);
std::string results_csv(const SweepResults& results);
std::string results_junit(const SweepResults& results);

}  // namespace vcomp::runtime
