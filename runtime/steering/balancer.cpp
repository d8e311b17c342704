#include "runtime/steering/balancer.h"

#include "runtime/steering/moves.h"

namespace vcomp::runtime {
namespace {

constexpr double kSampleSeconds = 0.005;
/// Less than this share of the busiest partition's time is noise, and is not worth a move.
constexpr double kLeastGain = 0.07;
constexpr double kProfileSeconds = 0.002;
constexpr uint64_t kProfileCycles = 32;

}  // namespace

Balancer::Balancer(Crew& crew, const Proceedings& proceedings)
    : crew_(crew),
      proceedings_(proceedings),
      stopped_at_(proceedings.seconds()),
      state_(proceedings.options.jitter) {
  const std::vector<ivf::Process>& processes = proceedings.model.processes;
  const auto user = std::ranges::find(processes, 0U, &ivf::Process::group);
  if (user != processes.end()) pinned_ = crew.clusters().of[user - processes.begin()];
}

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
    if (progress.seconds - sampled_at_ < kProfileSeconds || cycles < *profiled_from_ + kProfileCycles)
      return Advice::GoOn;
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
  double most = 0;
  double mean = 0;
  for (size_t partition = 0; partition < sample_.size(); ++partition) {
    const double busy = progress.efforts[partition].busy_seconds - sample_[partition].busy_seconds;
    most = std::max(most, busy);
    mean += busy / static_cast<double>(sample_.size());
  }
  const double span = progress.seconds - std::exchange(sampled_at_, progress.seconds);
  sample_.assign(progress.efforts.begin(), progress.efforts.end());
  // An even sample forgives, so that chance alone never adds up to a migration.
  loss_ = std::max(0.0, loss_ + most - mean - kLeastGain * span);
}

uint64_t Balancer::rebalance(std::vector<uint32_t>& homes, std::span<const float> profile) {
  const Clusters& clusters = crew_.clusters();
  Parts parts(clusters.count);
  for (size_t process = 0; process < homes.size(); ++process) parts[clusters.of[process]] = homes[process];
  if (proceedings_.options.balance == Balance::Random) {
    for (uint32_t cluster = 0; cluster < clusters.count; ++cluster) {
      if (cluster != pinned_ && draw(3) == 0) parts[cluster] = draw(crew_.most_partitions());
    }
  } else if (!profile.empty()) {
    move_by_load(parts, profile);
  }
  std::vector<uint32_t> next;
  for (const uint32_t cluster : clusters.of) next.push_back(parts[cluster]);
  if (next == homes) return 0;
  follow_readers(proceedings_.model, crew_.wiring(), clusters, next);
  uint64_t moved = 0;
  for (size_t process = 0; process < homes.size(); ++process)
    moved += next[process] != homes[process] ? 1 : 0;
  homes = std::move(next);
  return moved;
}

void Balancer::move_by_load(Parts& parts, std::span<const float> profile) {
  const Clusters& clusters = crew_.clusters();
  if (!graph_) graph_ = make_graph(proceedings_.model, crew_.wiring(), clusters, {});
  std::vector<double> loads(clusters.count);
  for (size_t process = 0; process < profile.size(); ++process) {
    // A clock generator goes where it is read.
    if (clusters.natures[process] != Nature::Source) loads[clusters.of[process]] += profile[process];
  }
  Parts moved = parts;
  const bool pays = even_out(*graph_, loads, pinned_, crew_.most_partitions(), moved) < 1 - kLeastGain;
  if (pays) parts = std::move(moved);
  // An imbalance that no move mends must not stop the run again and again.
  reluctance_ = pays ? std::max(1.0, reluctance_ / 2) : 4 * reluctance_;
}

}  // namespace vcomp::runtime
