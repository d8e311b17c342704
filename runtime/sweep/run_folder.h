// Moves a forked run into its own folder, from where it still finds its inputs.
#pragma once

#include <filesystem>

#include "runtime/run.h"
#include "runtime/sweep/result.h"

namespace vcomp::runtime {

inline constexpr const char* kRunLog = "run.log";

/// Throws UsageError if all runs from this checkpoint would go on writing one and the same file.
void check_open_files(const Checkpoint& start);

/// Sends the output to the log, and gives the run its own copy of each file that `start` was writing. Makes
/// the input paths of `options` absolute. Throws.
void enter_run_folder(const std::filesystem::path& folder, Options& options, const Checkpoint* start);

/// After the run: what it read from outside. Removes the list that it kept of them.
std::vector<InputStamp> take_inputs(const std::filesystem::path& folder);

}  // namespace vcomp::runtime
