#include "runtime/steering/trial.h"

#include "runtime/steering/busyness.h"

namespace vcomp::runtime {
namespace {

constexpr double kWarmUpSeconds = 0.001;
constexpr double kShortestVerdict = 0.0015;
constexpr double kShortestWatch = 0.008;
/// Waiting longer does not help a leg that is so uneven.
constexpr double kLopsided = 1.5;

}  // namespace

std::optional<Trial::Finding> Trial::observe(const Steward::Progress& progress) {
  latest_ = {progress.seconds, progress.time};
  for (const Effort& effort : progress.efforts) {
    latest_.activations += effort.activations;
    latest_.cycles = std::max(latest_.cycles, effort.cycles);
  }
  if (warm_) return passed_ ? watch(progress.efforts) : judge(progress.efforts);
  if (is_telling({began_}, latest_, kWarmUpSeconds)) warm_ = latest_;
  older_ = newer_ = mark(progress.efforts);
  return std::nullopt;
}

Trial::Mark Trial::mark(std::span<const Effort> efforts) const {
  return {latest_, {efforts.begin(), efforts.end()}};
}

/// A leg gathers speed for a while, so only its later part counts.
std::optional<Trial::Finding> Trial::judge(std::span<const Effort> efforts) {
  const std::optional<Pace> pace = Pace::between(older_.reading, latest_, 0);
  const std::optional<Pace> whole = Pace::between(*warm_, latest_, 0);
  if (!pace || !whole || !is_telling(older_.reading, latest_, kShortestVerdict)) return if_stalled();
  Finding finding{Finding::Kind::Failed, pace->speed_up_over(terms_.solo), unevenness(efforts)};
  const double seconds = latest_.seconds - warm_->seconds;
  if (finding.speed_up >= terms_.bar && seconds >= 2 * kShortestVerdict) {
    finding.kind = Finding::Kind::Passed;
    passed_ = pace;
    passed_speed_up_ = finding.speed_up;
    older_ = mark(efforts);
    return finding;
  }
  const double lost = seconds * (1 - whole->speed_up_over(terms_.solo) / terms_.bar);
  const bool is_lopsided = finding.unevenness > kLopsided && seconds > kShortestWatch;
  if (finding.speed_up < terms_.bar && (lost > terms_.stake || seconds > kLongestSpan || is_lopsided))
    return finding;
  if (age() > 2 * (newer_.reading.seconds - began_) && Pace::between(newer_.reading, latest_, 0))
    older_ = std::exchange(newer_, mark(efforts));
  return std::nullopt;
}

std::optional<Trial::Finding> Trial::watch(std::span<const Effort> efforts) {
  const std::optional<Pace> pace =
      Pace::between(older_.reading, latest_, std::clamp(age() / 3, kShortestWatch, kLongestSpan));
  if (!pace || !is_telling(older_.reading, latest_, kShortestWatch)) return if_stalled();
  const Finding finding{Finding::Kind::Watched, passed_speed_up_ * pace->activations / passed_->activations,
                        unevenness(efforts), pace->is_unlike(*passed_)};
  older_ = mark(efforts);
  return finding;
}

/// A leg that barely moves gives no pace, however long it is watched.
std::optional<Trial::Finding> Trial::if_stalled() const {
  constexpr double kMostIdleCycles = 200;
  const double patience = std::max(2 * kLongestSpan, kMostIdleCycles / terms_.solo.cycles);
  return latest_.seconds - older_.reading.seconds < patience ? std::nullopt : std::optional(Finding{});
}

double Trial::unevenness(std::span<const Effort> efforts) const {
  const auto [most, mean] = Busyness::between(older_.efforts, efforts);
  return mean > 0 ? most / mean : 1;
}

}  // namespace vcomp::runtime
