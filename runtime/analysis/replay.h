// Plays the bursts of a survey again in partitions, and adds up what each protocol would take.
#pragma once

#include <array>

#include "runtime/analysis/survey.h"
#include "runtime/partition/cut.h"

namespace vcomp::runtime {

/// What carries messages. Both are in seconds.
struct Medium {
  double latency = 0;
  double overhead = 0;  ///< The processor's time to send a message, and again to receive it.
};
enum MediumIndex : uint8_t { kSharedMemory, kNetwork, kMedia };

struct Replayed {
  // The seconds of the simulation, for each medium.
  std::array<double, kMedia> window{};
  std::array<double, kMedia> null_message{};
  double rounds = 0;  ///< How often the partitions must hear from each other.
};

/// `busy_seconds` is added to each activation.
Replayed replay(const ivf::Model& model, const Wiring& wiring, const Cut& cut, const Survey& survey,
                const std::array<Medium, kMedia>& media, double busy_seconds);

}  // namespace vcomp::runtime
