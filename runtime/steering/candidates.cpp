#include "runtime/steering/candidates.h"

#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

/// With this share of a linear speed-up, nothing else is tried.
constexpr double kGoodEfficiency = 0.72;
/// About how many cycles pass between two messages that a partition must wait for: around a loop, and in a
/// pipeline.
constexpr double kCyclesPerRound = 4;
constexpr double kCyclesPerInterval = 16;
/// What a round costs besides its messages.
constexpr double kRoundSeconds = 0.3e-6;
/// An acyclic division is tried only if it is nearly even, and any other if it could gain at all.
constexpr double kMostAcyclicImbalance = 1.25;
constexpr double kLeastCeiling = 1.15;

}  // namespace

std::string two_decimals(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.2f", value);
  return text.data();
}

Candidates::Candidates(Crew& crew, const Options& options, std::optional<Placement> named)
    : crew_(crew), most_partitions_(crew.most_partitions()), is_named_(named.has_value()) {
  if (named) {
    placements_[{"auto", most_partitions_}] = std::move(*named);
  } else if (most_partitions_ == options.threads) {
    most_partitions_ = std::min(most_partitions_, usable_cores());
  }
}

void Candidates::draw_up(double cycle_seconds, double latency) {
  list_.clear();
  best_in_vain_ = 0;
  const auto affordable = [&](double cycles) {
    return is_named_
               ? most_partitions_
               : static_cast<uint32_t>(std::min<double>(most_partitions_, cycles * cycle_seconds / latency));
  };
  if (const uint32_t count = affordable(kCyclesPerInterval); count > 1 && !is_named_)
    list_.push_back({"interval", "acyclic", count});
  // Rounds cost too much where a cycle is no longer than a message.
  std::array protocols{"window", "time-warp", "interval"};
  if (cycle_seconds < 2 * latency + kRoundSeconds) std::swap(protocols[0], protocols[1]);
  for (uint32_t count = affordable(kCyclesPerRound); count > 1; count = is_named_ ? 1 : count / 2) {
    for (const char* protocol : protocols) list_.push_back({protocol, "auto", count});
  }
  objection_ = most_partitions_ == 1 ? "there is only one core"
               : list_.size() > 1    ? objection_
                                     : "a cycle takes " + two_decimals(cycle_seconds * 1e6) +
                                        " us and a message " + two_decimals(latency * 1e6) + " us";
}

bool Candidates::has_untried() const {
  const auto next = std::ranges::find_if(list_, [](const Candidate& each) { return !each.speed_up; });
  return next != list_.end() && std::ranges::none_of(list_, [&](const Candidate& each) {
           return each.speed_up.value_or(0) >= kGoodEfficiency * next->partitions;
         });
}

Candidate* Candidates::best() {
  const auto best = std::ranges::max_element(list_, {}, &Candidate::speed_up);
  return best != list_.end() && best->speed_up >= kLeastSpeedUp ? &*best : nullptr;
}

Candidate* Candidates::next_untried(const std::atomic<bool>& is_cancelled) {
  for (Candidate& candidate : list_) {
    if (candidate.speed_up || is_cancelled) continue;
    const std::pair key(candidate.partitioner, candidate.partitions);
    if (!placements_.contains(key)) placements_[key] = crew_.place(key.first, key.second);
    candidate.placement = &placements_[key];
    const double imbalance = candidate.placement->imbalance;
    const bool is_acyclic = candidate.partitioner == "acyclic";
    if (is_acyclic ? imbalance <= kMostAcyclicImbalance : candidate.partitions / imbalance >= kLeastCeiling)
      return &candidate;
    candidate.speed_up = 0;
    if (!is_acyclic && best_in_vain_ == 0) objection_ = "most of the work cannot be divided";
  }
  return nullptr;
}

void Candidates::give_second_chance() {
  const auto best = std::ranges::max_element(list_, {}, &Candidate::speed_up);
  if (best != list_.end() && best->speed_up > kHopeless && best->speed_up < kLeastSpeedUp)
    best->speed_up.reset();
}

void Candidates::note(Candidate& candidate, double speed_up) {
  candidate.speed_up = speed_up;
  if (speed_up >= kLeastSpeedUp || speed_up <= best_in_vain_) return;
  best_in_vain_ = speed_up;
  objection_ = "the best trial, of " + std::to_string(candidate.partitions) + " partitions with " +
               std::string(candidate.protocol) + ", ran at " + two_decimals(speed_up) + " times its speed";
}

}  // namespace vcomp::runtime
