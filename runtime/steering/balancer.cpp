#include "runtime/steering/balancer.h"

#include "runtime/steering/busyness.h"

namespace vcomp::runtime {
namespace {

constexpr double kSampleSeconds = 0.005;

}  // namespace

Balancer::Balancer(Crew& crew, const Proceedings& proceedings)
    : crew_(crew),
      proceedings_(proceedings),
      divider_(crew, proceedings.model),
      stopped_at_(proceedings.seconds()),
      state_(proceedings.options.jitter) {}

uint64_t Balancer::draw(uint64_t count) { return scramble(state_ += kGoldenRatio) % count; }

void Balancer::begin_leg() {
  sampled_at_ = proceedings_.seconds();
  cost_ = std::max(sampled_at_ - stopped_at_, kProfileSeconds);
  sample_.assign(crew_.most_partitions(), {});
  profiled_from_.reset();
  loss_ = 0;
  // Ever longer legs, so that a long run ends.
  most_censuses_ += most_censuses_ / 2;
  censuses_left_ = 1 + draw(most_censuses_);
}

Steward::Advice Balancer::advise(const Progress& progress) {
  if (proceedings_.options.balance == Balance::Random)
    return --censuses_left_ == 0 ? Advice::Pause : Advice::GoOn;
  const uint64_t cycles = std::ranges::max(progress.efforts, {}, &Effort::cycles).cycles;
  if (profiled_from_) {
    if (!is_profile_whole(progress.seconds - sampled_at_, *profiled_from_, cycles)) return Advice::GoOn;
    // The work that was done meanwhile is no part of the cost.
    const auto done = static_cast<double>(cycles - *profiled_from_);
    stopped_at_ = std::min(progress.seconds, stopped_at_ + done * cycle_seconds_);
    return Advice::Pause;
  }
  stopped_at_ = progress.seconds;
  if (progress.seconds - sampled_at_ < kSampleSeconds) return Advice::GoOn;
  const uint64_t before = std::ranges::max(sample_, {}, &Effort::cycles).cycles;
  if (cycles > before)
    cycle_seconds_ = (progress.seconds - sampled_at_) / static_cast<double>(cycles - before);
  add_loss(progress);
  if (loss_ < cost_ * reluctance_) return Advice::GoOn;
  profiled_from_ = cycles;
  return Advice::Profile;
}

void Balancer::add_loss(const Progress& progress) {
  const auto [most, mean] = Busyness::between(sample_, progress.efforts);
  const double span = progress.seconds - std::exchange(sampled_at_, progress.seconds);
  sample_.assign(progress.efforts.begin(), progress.efforts.end());
  // An even sample forgives, so that chance alone never adds up to a migration.
  loss_ = std::max(0.0, loss_ + most - mean - kLeastGainOfMoves * span);
}

uint64_t Balancer::rebalance(std::vector<uint32_t>& homes, std::span<const float> profile) {
  std::optional<Divider::Homes> next;
  if (proceedings_.options.balance == Balance::Random) {
    next = divider_.at_random(homes, crew_.most_partitions(), [this](uint64_t count) { return draw(count); });
  } else if (!profile.empty()) {
    next = divider_.by_load(homes, crew_.most_partitions(), profile);
    // An imbalance that no move mends must not stop the run again and again.
    reluctance_ = next ? std::max(1.0, reluctance_ / 2) : 4 * reluctance_;
  }
  if (!next) return 0;
  uint64_t moved = 0;
  for (size_t process = 0; process < homes.size(); ++process)
    moved += (*next)[process] != homes[process] ? 1 : 0;
  homes = std::move(*next);
  return moved;
}

}  // namespace vcomp::runtime
