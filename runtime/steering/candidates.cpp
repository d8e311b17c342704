#include "runtime/steering/candidates.h"

#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

using Division = Candidate::Division;

/// With this share of a linear speed-up, nothing else is tried.
constexpr double kGoodEfficiency = 0.82;
/// About how many cycles pass between two messages that a partition must wait for: around a loop, and in a
/// pipeline.
constexpr double kCyclesPerRound = 4;
constexpr double kCyclesPerInterval = 16;
/// An acyclic division is tried only if it is nearly even, and any other if it could gain at all.
constexpr double kMostAcyclicImbalance = 1.25;
constexpr double kLeastCeiling = 1.15;
/// A cut along instance boundaries tends to cross quieter signals than its size suggests. It comes first if
/// it is tiny, or not much larger than the other.
constexpr double kTinyCutShare = 0.01;
constexpr double kMostHierarchyImbalance = 1.06;
constexpr double kCutRatioOfFirst = 2;
constexpr double kCutRatioOfSecond = 4;
/// Speculation is tried first if a cycle takes less than so many rounds.
constexpr double kRoundsOfShortCycle = 1.6;
/// One that was slower than this gets no second chance.
constexpr double kHopeless = 0.6;
/// One that was faster than this gets it before those that promise less get their first.
constexpr double kClose = 0.8;

double round_seconds(double latency) {
  constexpr double kWorkOfRound = 0.3e-6;
  return 2 * latency + kWorkOfRound;
}

}  // namespace

std::string two_decimals(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.2f", value);
  return text.data();
}

Candidates::Candidates(Crew& crew, const Proceedings& proceedings, std::optional<Placement> named)
    : divider_(crew, proceedings.model), most_partitions_(crew.most_partitions()) {
  if (named) {
    named_ = std::make_shared<Placement>(std::move(*named));
  } else if (most_partitions_ == proceedings.options.threads) {
    most_partitions_ = std::min(most_partitions_, usable_cores());
  }
}

bool Candidates::is_promising(double cycle_seconds, double latency) {
  constexpr double kRoundsPerCycle = 6;
  return cycle_seconds >= kRoundsPerCycle * round_seconds(latency);
}

void Candidates::draw_up(double cycle_seconds, double latency) {
  list_.clear();
  best_in_vain_ = 0;
  const auto affordable = [&](double cycles) {
    return named_
               ? most_partitions_
               : static_cast<uint32_t>(std::min<double>(most_partitions_, cycles * cycle_seconds / latency));
  };
  if (const uint32_t count = affordable(kCyclesPerInterval); count > 1 && !named_)
    list_.push_back({"interval", Division::Pipeline, count});
  // Only speculation hides the messages of very short cycles.
  const std::array protocols = cycle_seconds >= kRoundsOfShortCycle * round_seconds(latency)
                                   ? std::array{"null-message", "interval", "time-warp", "window"}
                                   : std::array{"time-warp", "null-message", "interval", "window"};
  for (uint32_t count = affordable(kCyclesPerRound); count > 1; count = named_ ? 1 : count / 2) {
    for (const char* protocol : protocols) list_.push_back({protocol, Division::First, count});
    if (!named_) list_.push_back({protocols[0], Division::Second, count});
  }
  for (Candidate& candidate : list_) candidate.may_be_evened = !named_;
  objection_ = most_partitions_ == 1 ? "there is only one core"
               : list_.size() > 1    ? objection_
                                     : "a cycle takes " + two_decimals(cycle_seconds * 1e6) +
                                        " us and a message " + two_decimals(latency * 1e6) + " us";
}

void Candidates::add_measured(Candidate& uneven, std::vector<float> profile) {
  uneven.may_be_evened = false;
  list_.remove_if(
      [&](const Candidate& each) { return each.division == Division::Measured && &each != &uneven; });
  list_.push_front(
      {uneven.protocol, Division::Measured, uneven.partitions, uneven.placement, std::move(profile)});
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

double Candidates::bar_for(const Candidate& candidate) const {
  double bar = kLeastSpeedUp;
  for (const Candidate& each : list_) {
    if (&each != &candidate) bar = std::max(bar, each.speed_up.value_or(0));
  }
  return bar;
}

const Candidates::Shared& Candidates::division(std::string_view partitioner, uint32_t count) {
  Shared& known = divisions_[{partitioner, count}];
  if (!known) known = std::make_shared<Placement>(divider_.divide(partitioner, count));
  return known;
}

Candidates::Shared Candidates::choose_even(bool is_first, uint32_t count) {
  const Shared& natural = division("hierarchy", count);
  const auto suits = [&](double cut_ratio) {
    return natural->imbalance <= kMostHierarchyImbalance &&
           (natural->cut_share <= kTinyCutShare ||
            natural->cut_share <= cut_ratio * division("auto", count)->cut_share);
  };
  if (is_first == suits(kCutRatioOfFirst)) return suits(kCutRatioOfSecond) ? natural : nullptr;
  const Shared& other = division("auto", count);
  if (count / other->imbalance >= kLeastCeiling) return other;
  if (best_in_vain_ == 0) objection_ = "most of the work cannot be divided";
  return nullptr;
}

/// Null if it is not worth a trial.
Candidates::Shared Candidates::choose(Candidate& candidate) {
  const uint32_t count = candidate.partitions;
  if (named_) return named_;
  if (candidate.division == Division::Pipeline) {
    const Shared& acyclic = division("acyclic", count);
    return acyclic->imbalance <= kMostAcyclicImbalance ? acyclic : nullptr;
  }
  if (candidate.division == Division::Second) return choose_even(false, count);
  if (candidate.division == Division::First) {
    const Candidate* const leader = best();
    candidate.is_evened = leader != nullptr && leader->is_evened && leader->partitions == count;
    return candidate.is_evened ? leader->placement : choose_even(true, count);
  }
  candidate.is_evened = true;
  if (candidate.profile.empty()) return candidate.placement;
  auto homes = divider_.by_load(candidate.placement->homes, count, std::exchange(candidate.profile, {}));
  if (!homes) return nullptr;
  auto evened = std::make_shared<Placement>(*candidate.placement);
  evened->homes = std::move(*homes);
  return evened;
}

Candidate* Candidates::next_untried(const std::atomic<bool>& is_cancelled) {
  for (Candidate& candidate : list_) {
    if (candidate.speed_up || is_cancelled) continue;
    // Another division is tried with the protocol that has done best.
    if (candidate.division == Division::Second && best() != nullptr) candidate.protocol = best()->protocol;
    candidate.placement = choose(candidate);
    if (candidate.placement) return &candidate;
    candidate.speed_up = 0;
  }
  return nullptr;
}

void Candidates::reconsider(double seconds) {
  constexpr double kAgeingOfCloseCalls = 1.3;
  constexpr double kMemory = 0.85;
  const auto closest = std::ranges::max_element(list_, {}, &Candidate::peak);
  if (closest == list_.end() || seconds < kAgeingOfCloseCalls * reconsidered_at_ ||
      (closest->peak < kClose && has_untried()))
    return;
  reconsidered_at_ = seconds;
  const Candidate* const leader = best();
  if (&*closest == leader || kMemory * closest->peak <= (leader != nullptr ? *leader->speed_up : kHopeless))
    return;
  closest->speed_up.reset();
  closest->peak *= kMemory;
}

void Candidates::note(Candidate& candidate, double speed_up) {
  candidate.speed_up = speed_up;
  candidate.peak = std::max(candidate.peak, speed_up);
  if (speed_up >= kLeastSpeedUp || speed_up <= best_in_vain_) return;
  best_in_vain_ = speed_up;
  objection_ = "the best trial, of " + std::to_string(candidate.partitions) + " partitions with " +
               std::string(candidate.protocol) + ", ran at " + two_decimals(speed_up) + " times its speed";
}

}  // namespace vcomp::runtime
