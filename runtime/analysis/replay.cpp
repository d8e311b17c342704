#include "runtime/analysis/replay.h"

#include <algorithm>

#include "runtime/analysis/seating.h"

namespace vcomp::runtime {
namespace {

// What a partition's own machinery costs, in seconds, on a processor of about 3 GHz.
constexpr double kStepSeconds = 60e-9;    // For each cycle in which it has work.
constexpr double kRoundSeconds = 150e-9;  // To find how far it can promise, and to act on the answer.
constexpr double kWireSeconds = 15e-9;    // To export a changed wire, and again to import it.
/// More channel crossings than this are not played: a share of the bursts then stands for them all.
constexpr double kMostCrossings = 4e7;

/// The clocks of all partitions, under both protocols and on each medium.
class Clocks {
 public:
  Clocks(const Cut& cut, const std::array<Medium, kMedia>& media)
      : cut_(cut), media_(media), work_(cut.members.size()) {
    clocks_.fill(work_);
  }

  void work(uint32_t partition, double seconds) { work_[partition] += seconds; }

  /// With `window` all wait for the slowest, and each tells every other. With null messages each waits only
  /// for its senders, so the stages of a pipeline drift apart and an uneven cycle is made up for in the next.
  /// A channel that wakes nothing counts only if it is about to be sampled.
  void synchronise(bool for_samples) {
    ++result_.rounds;
    spend_work();
    const auto others = static_cast<double>(work_.size() - 1);
    for (size_t medium = 0; medium < kMedia; ++medium) {
      const auto [latency, overhead] = media_[medium];
      result_.window[medium] += kRoundSeconds + latency + 2 * others * overhead;
      std::vector<double>& clocks = clocks_[medium];
      const auto counts = [&](const Channel& channel) { return for_samples || channel.waking != 0; };
      for (const Channel& channel : cut_.channels) {
        if (counts(channel)) clocks[channel.from] += overhead + kRoundSeconds / 2;
      }
      sent_ = clocks;
      for (const Channel& channel : cut_.channels) {
        if (counts(channel))
          clocks[channel.to] = std::max(clocks[channel.to], sent_[channel.from] + latency) + overhead;
      }
    }
  }

  Replayed finish() {
    spend_work();
    for (size_t medium = 0; medium < kMedia; ++medium)
      result_.null_message[medium] = *std::max_element(clocks_[medium].begin(), clocks_[medium].end());
    return result_;
  }

 private:
  void spend_work() {
    const double longest = *std::max_element(work_.begin(), work_.end());
    for (size_t medium = 0; medium < kMedia; ++medium) {
      result_.window[medium] += longest;
      for (size_t partition = 0; partition < work_.size(); ++partition)
        clocks_[medium][partition] += work_[partition];
    }
    std::fill(work_.begin(), work_.end(), 0);
  }

  const Cut& cut_;
  const std::array<Medium, kMedia>& media_;
  std::vector<double> work_;  ///< Since the last round.
  std::array<std::vector<double>, kMedia> clocks_;
  std::vector<double> sent_;
  Replayed result_;
};

/// For each partition, the cost of its wires, shared out over its activations.
std::vector<double> wire_seconds(const Wiring& wiring, const Cut& cut, const Survey& survey) {
  std::vector<double> seconds(cut.members.size());
  for (const Channel& channel : cut.channels) {
    uint64_t changes = 0;
    for (const ivf::NetRange& wire : channel.wires) changes += survey.changes_of(wiring, wire);
    seconds[channel.from] += static_cast<double>(changes) * kWireSeconds;
    seconds[channel.to] += static_cast<double>(changes) * kWireSeconds;
  }
  for (size_t partition = 0; partition < seconds.size(); ++partition) {
    uint64_t activations = 1;
    for (const uint32_t process : cut.members[partition]) activations += survey.activations[process];
    seconds[partition] /= static_cast<double>(activations);
  }
  return seconds;
}

double repeats_of(const Survey::Burst& burst) {
  return static_cast<double>(burst.stretch_activations) / static_cast<double>(burst.activations.size());
}

/// `added` is what each partition pays for an activation besides the activation's own time.
Replayed replay_burst(const Survey::Burst& burst, const Seating& seating, const std::vector<double>& added,
                      Clocks clocks) {
  const double scale = burst.seconds / repeats_of(burst) / burst.watched_seconds;
  std::vector<uint32_t> last_cycles(added.size());
  uint32_t first = 0;
  Time restless_at = kNever;  // The last time step in which something might have left a partition.
  Time safe_until = 0;
  for (size_t index = 0; index < burst.cycles.size(); ++index) {
    const auto [time, end] = burst.cycles[index];
    const std::span cycle(burst.activations.data() + std::exchange(first, end),
                          burst.activations.data() + end);
    bool samples = false;
    for (const Survey::Activation& activation : cycle) {
      for (const Seat& seat : seating.seats.of(activation.process)) {
        samples |= seat.samples;
        if (seat.leads_out) restless_at = time;
      }
    }
    const bool is_restless = seating.has_many_causes || restless_at == time;
    if ((is_restless && time >= safe_until) || samples) {
      clocks.synchronise(samples);
      safe_until = time + seating.lookahead;
    }
    for (const auto [process, seconds] : cycle) {
      for (const Seat& seat : seating.seats.of(process)) {
        const bool is_first = std::exchange(last_cycles[seat.partition], end) != end;
        clocks.work(seat.partition, seconds * scale + added[seat.partition] + (is_first ? kStepSeconds : 0));
      }
    }
    // With no delay to rely on, it takes one more round to learn that a time step has settled.
    const bool ends_step = index + 1 < burst.cycles.size() && burst.cycles[index + 1].time != time;
    if (is_restless && ends_step && seating.lookahead == 0) clocks.synchronise(false);
  }
  return clocks.finish();
}

}  // namespace

Replayed replay(const ivf::Model& model, const Wiring& wiring, const Cut& cut, const Survey& survey,
                const std::array<Medium, kMedia>& media, double busy_seconds) {
  const Seating seating(model, wiring, cut);
  std::vector<double> added = wire_seconds(wiring, cut, survey);
  for (double& seconds : added) seconds += busy_seconds;
  double crossings = 0;
  for (const Survey::Burst& burst : survey.bursts)
    crossings += static_cast<double>(burst.cycles.size() * (cut.channels.size() + cut.members.size()));
  const size_t stride = std::min(static_cast<size_t>(crossings / kMostCrossings) + 1, survey.bursts.size());

  Replayed sum;
  for (size_t first = 0; first < survey.bursts.size(); first += stride) {
    const std::span group =
        std::span(survey.bursts).subspan(first, std::min(stride, survey.bursts.size() - first));
    const Survey::Burst& burst = group[group.size() / 2];
    double repeats = 0;
    for (const Survey::Burst& each : group)
      repeats +=
          static_cast<double>(each.stretch_activations) / static_cast<double>(burst.activations.size());
    const Replayed once = replay_burst(burst, seating, added, Clocks(cut, media));
    sum.rounds += repeats * once.rounds;
    for (size_t medium = 0; medium < kMedia; ++medium) {
      sum.window[medium] += repeats * once.window[medium];
      sum.null_message[medium] += repeats * once.null_message[medium];
    }
  }
  return sum;
}

}  // namespace vcomp::runtime
