// What --stats writes.
#pragma once

#include <chrono>
#include <string>
#include <utility>

#include "runtime/kernel/kernel.h"
#include "runtime/logbook.h"

namespace vcomp::runtime {

class Stopwatch {
 public:
  /// The seconds since the last lap, or since the start.
  double lap() {
    const Clock::time_point before = std::exchange(last_, Clock::now());
    return std::chrono::duration<double>(last_ - before).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_ = Clock::now();
};

struct Statistics {
  std::string protocol = "sequential";
  std::string partitioner = "none";
  size_t partitions = 1;
  Kernel::Counts counts;
  /// Keys that only some runs have, with their values as JSON.
  std::vector<std::pair<std::string, std::string>> further;
  // These two only with AnalysisOptions::needs_logbooks.
  std::vector<Logbook> logbooks;  ///< For each partition.
  std::vector<uint32_t> homes;    ///< For each process, its last partition; empty if there was only one.
  size_t processes = 0;
  size_t nets = 0;
  Time end_time = 0;
  double load_seconds = 0;
  double partition_seconds = 0;
  double distribute_seconds = 0;
  double simulate_seconds = 0;
  double collect_seconds = 0;
};

/// The greatest resident size of this program so far.
uint64_t peak_memory_bytes();

/// Throws ivf::Error if the file cannot be written, so that a long run is not lost to a mistyped path.
void check_writable(const std::string& path);

/// As JSON, with this program's peak memory. Throws ivf::Error.
void write_statistics(const Statistics& statistics, const std::string& path);

}  // namespace vcomp::runtime
