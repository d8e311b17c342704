// Divides a model again and again during a run, from one graph.
#pragma once

#include "runtime/parallel/crew.h"
#include "runtime/partition/partitioner.h"

namespace vcomp::runtime {

/// Less than this share of the busiest partition's time is noise, and is not worth a move.
inline constexpr double kLeastGainOfMoves = 0.07;

inline constexpr double kProfileSeconds = 0.002;

/// Whether a profile that covers so much says enough. The count of cycles can fall, by a rollback.
inline bool is_profile_whole(double seconds, uint64_t first_cycle, uint64_t cycle) {
  constexpr uint64_t kProfileCycles = 32;
  return seconds >= kProfileSeconds && cycle >= first_cycle + kProfileCycles;
}

class Divider {
 public:
  using Homes = std::vector<uint32_t>;

  Divider(Crew& crew, const ivf::Model& model) : crew_(crew), model_(model) {}

  Placement divide(std::string_view partitioner, uint32_t count);
  /// `profile` has the seconds of each process. Nothing if the heaviest partition would lose too little.
  std::optional<Homes> by_load(const Homes& homes, uint32_t count, std::span<const float> profile);
  /// `draw(n)` gives a number below n.
  Homes at_random(const Homes& homes, uint32_t count, const std::function<uint64_t(uint64_t)>& draw);

 private:
  const Graph& graph();
  /// The cluster that uses files, or ivf::kNone.
  uint32_t pinned();

  Crew& crew_;
  const ivf::Model& model_;
  std::optional<Graph> graph_;
};

}  // namespace vcomp::runtime
