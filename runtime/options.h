// The options of a run, as a model executable, vrun and `vcomp --run` all take them.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/analysis/options.h"
#include "runtime/sweep/options.h"

namespace vcomp::runtime {

inline constexpr int64_t kEndOfTime = INT64_MAX;

enum class IeeeAsserts : uint8_t { Enable, Disable, DisableAtZero };
enum class Nulls : uint8_t { Eager, OnRequest };
enum class Detection : uint8_t { Global, Local };
enum class Cancellation : uint8_t { Lazy, Aggressive };
enum class StateSaving : uint8_t { Incremental, Periodic };
enum class Balance : uint8_t { Off, Measured, Random };

/// Times are in femtoseconds.
struct Options {
  int64_t stop_time = kEndOfTime;
  uint64_t stop_delta = 10'000;
  int64_t assert_level = 3;  ///< The least severity that stops the run: 0 is note, 3 failure, 4 none.
  IeeeAsserts ieee_asserts = IeeeAsserts::Enable;
  IeeeAsserts asserts = IeeeAsserts::Enable;  ///< Of all assertions.
  std::string wave;
  std::vector<std::string> wave_includes;
  std::string wave_format;  ///< "vcd" or "fst"; if empty, the name decides.
  int64_t wave_from = 0;
  int64_t wave_to = kEndOfTime;
  std::string vectors;
  int64_t random_vectors = -1;  ///< Negative for none.
  uint64_t seed = 1;
  int64_t period = 100'000'000;
  std::string stats;
  bool digest = false;
  bool plain_kernel = false;
  std::string save;
  int64_t save_at = -1;     ///< Negative for never.
  uint64_t save_every = 0;  ///< Seconds, or 0 for never.
  std::string restore;
  bool console = false;
  std::string commands;  ///< The file of --do.
  uint32_t threads = 1;
  bool picks_threads = false;  ///< `threads` is then the number of cores.
  std::string protocol = "auto";
  Nulls nulls = Nulls::Eager;
  Detection deadlock = Detection::Global;
  uint64_t interval_batch = 8;
  Cancellation cancellation = Cancellation::Lazy;
  bool lazy_reevaluation = false;
  StateSaving state_saving = StateSaving::Incremental;
  uint64_t saving_period = 0;  ///< In cycles, or 0 to suit the run.
  int64_t optimism = -1;       ///< Negative to adapt.
  bool check_rollback = false;
  Balance balance = Balance::Off;
  std::string partitioner = "auto";
  int64_t presimulate = -1;  ///< Negative for static weights.
  std::string write_partition;
  bool replicate = true;
  int64_t event_cost = 0;
  uint64_t memory_limit = 64 << 20;
  uint64_t jitter = 0;  ///< A seed, or 0 for none.
  AnalysisOptions analysis;
  SweepOptions sweep;
  bool help = false;
  bool version = false;
  std::vector<std::string> operands;  ///< The arguments that are not options.

  [[nodiscard]] bool has_console() const { return console || !commands.empty(); }
};

/// Wrong usage.
class UsageError : public std::runtime_error {
 public:
  static constexpr int kExitCode = 2;
  using std::runtime_error::runtime_error;
};

/// Throws UsageError.
Options parse_options(std::span<const std::string> arguments);

/// A line or two for each option.
std::string_view options_help();

}  // namespace vcomp::runtime
