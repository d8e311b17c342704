#include "runtime/analysis/replay.h"

#include <algorithm>

#include "runtime/analysis/seating.h"

namespace vcomp::runtime {
namespace {

// What a partition's own machinery costs, in seconds, on a processor of about 3 GHz.
constexpr double kStepSeconds = 120e-9;    // For each cycle in which it has work.
constexpr double kRoundSeconds = 200e-9;   // To find how far it can promise, and to act on the answer.
constexpr double kPromiseSeconds = 80e-9;  // To do either for one channel.
constexpr double kWireSeconds = 15e-9;     // To export a changed wire, and again to import it.
/// More channel crossings than this are not played: a share of the bursts then stands for them all.
constexpr double kMostCrossings = 4e7;

/// Under `window`, all wait for the slowest in each round, and each tells every other.
class WindowClock {
 public:
  explicit WindowClock(size_t partitions) : work_(partitions) {}

  void work(uint32_t partition, double seconds) { work_[partition] += seconds; }
  void round() {
    ++rounds_;
    worked_ += *std::max_element(work_.begin(), work_.end());
    std::fill(work_.begin(), work_.end(), 0);
  }

  [[nodiscard]] double rounds() const { return rounds_; }
  [[nodiscard]] double seconds(const Medium& medium) const {
    const auto others = static_cast<double>(work_.size() - 1);
    return worked_ + *std::max_element(work_.begin(), work_.end()) +
           rounds_ * (kRoundSeconds + medium.latency + 2 * others * medium.overhead);
  }

 private:
  std::vector<double> work_;  ///< Since the last round.
  double worked_ = 0;
  double rounds_ = 0;
};

/// With null messages each waits only for its senders. So the stages of a pipeline drift apart, and an uneven
/// cycle is made up for in the next.
class ChannelClocks {
 public:
  ChannelClocks(const Cut& cut, const Seating& seating, const Medium& medium)
      : cut_(cut), seating_(seating), medium_(medium), clocks_(cut.members.size()) {}

  void work(uint32_t partition, double seconds) { clocks_[partition] += seconds; }
  /// In each of its cycles a partition reviews its promises, and renews some for which nobody waits yet.
  void step(uint32_t partition) {
    for (const uint32_t channel : seating_.outputs.of(partition)) {
      clocks_[partition] += kPromiseSeconds;
      if (!seating_.is_talkative[channel]) continue;
      clocks_[partition] += medium_.overhead;
      clocks_[cut_.channels[channel].to] += medium_.overhead + kPromiseSeconds;
    }
  }
  /// A message on each of these channels.
  void exchange(std::span<const uint32_t> channels) {
    arrivals_.clear();
    for (const uint32_t channel : channels)
      arrivals_.push_back((clocks_[cut_.channels[channel].from] += medium_.overhead) + medium_.latency);
    for (size_t i = 0; i < channels.size(); ++i) {
      double& clock = clocks_[cut_.channels[channels[i]].to];
      clock = std::max(clock, arrivals_[i]);
    }
    for (const uint32_t channel : channels)
      clocks_[cut_.channels[channel].to] += medium_.overhead + kPromiseSeconds;
  }

  [[nodiscard]] double seconds() const { return *std::max_element(clocks_.begin(), clocks_.end()); }

 private:
  const Cut& cut_;
  const Seating& seating_;
  Medium medium_;
  std::vector<double> clocks_;
  std::vector<double> arrivals_;
};

/// What one second and one activation of a burst stand for.
struct Scale {
  double seconds;
  double activations;
};

/// Plays one burst under both protocols, and on each medium.
class BurstPlayer {
 public:
  /// `added` is what each partition pays for an activation besides the activation's own time.
  BurstPlayer(const Cut& cut, const Seating& seating, const std::array<Medium, kMedia>& media,
              const std::vector<double>& added)
      : seating_(seating),
        media_(media),
        added_(added),
        window_(added.size()),
        nulls_{{{cut, seating, media[kSharedMemory]}, {cut, seating, media[kNetwork]}}},
        states_(cut.channels.size()),
        last_cycles_(added.size()) {}

  Replayed play(const Survey::Burst& burst, Scale scale) {
    for (const uint32_t channel : seating_.restless) {
      states_[channel].is_restless = true;
      stir(channel, burst.cycles.front().time);
    }
    uint32_t first = 0;
    for (size_t index = 0; index < burst.cycles.size(); ++index) {
      const auto [time, end] = burst.cycles[index];
      const auto cycle = std::span(burst.activations).subspan(first, end - first);
      first = end;
      ++cycle_;
      synchronise(cycle, time);
      work(cycle, scale);
      if (index + 1 < burst.cycles.size() && burst.cycles[index + 1].time != time) settle(time);
    }
    Replayed result{.rounds = window_.rounds()};
    for (size_t medium = 0; medium < kMedia; ++medium) {
      result.window[medium] = window_.seconds(media_[medium]);
      result.null_message[medium] = nulls_[medium].seconds();
    }
    return result;
  }

 private:
  struct ChannelState {
    bool is_restless = false;
    bool is_open = false;  ///< It may have a waking event of which its receiver has not heard.
    Time stirred_at = kNever;
    Time promised_until = kNever;
    uint32_t last_cycle = 0;  ///< In which it carried a message.
  };

  [[nodiscard]] Time promise(uint32_t channel, Time time) const {
    return time + std::min(seating_.delays[channel], kNever - time);
  }

  void stir(uint32_t channel, Time time) {
    ChannelState& state = states_[channel];
    if (!std::exchange(state.is_open, true)) open_.push_back(channel);
    state.stirred_at = time;
    state.promised_until = std::min(state.promised_until, promise(channel, time));
    window_end_ = std::min(window_end_, promise(channel, time));
  }

  void close(uint32_t channel) {
    states_[channel].is_open = false;
    states_[channel].promised_until = kNever;
  }

  void need(uint32_t channel) {
    if (std::exchange(states_[channel].last_cycle, cycle_) != cycle_) due_.push_back(channel);
  }

  void synchronise(std::span<const Survey::Activation> cycle, Time time) {
    due_.clear();
    for (const Survey::Activation& activation : cycle) {
      for (const uint32_t channel : seating_.sampled.of(activation.process)) need(channel);
      for (const uint32_t channel : seating_.stirred.of(activation.process)) stir(channel, time);
    }
    const bool needs_round = !due_.empty() || time >= window_end_;
    if (needs_round) {
      window_.round();
      window_end_ = kNever;
    }
    std::erase_if(open_, [&](uint32_t channel) {
      ChannelState& state = states_[channel];
      const bool is_lively = state.is_restless || state.stirred_at == time;
      if (needs_round && is_lively) window_end_ = std::min(window_end_, promise(channel, time));
      if (time < state.promised_until) return false;
      need(channel);
      state.promised_until = promise(channel, time);
      if (!is_lively) close(channel);
      return !is_lively;
    });
    for (ChannelClocks& clocks : nulls_) clocks.exchange(due_);
  }

  void work(std::span<const Survey::Activation> cycle, Scale scale) {
    for (const auto [process, watched] : cycle) {
      for (const uint32_t partition : seating_.partitions.of(process)) {
        const bool is_first = std::exchange(last_cycles_[partition], cycle_) != cycle_;
        const double seconds =
            watched * scale.seconds + added_[partition] * scale.activations + (is_first ? kStepSeconds : 0);
        window_.work(partition, seconds);
        for (ChannelClocks& clocks : nulls_) {
          if (is_first) clocks.step(partition);
          clocks.work(partition, seconds);
        }
      }
    }
  }

  /// With no delay to rely on, it takes one more message to learn that a time step has ended.
  void settle(Time time) {
    due_.clear();
    const bool ends_window = time >= window_end_;
    if (ends_window) {
      window_.round();
      window_end_ = kNever;
    }
    std::erase_if(open_, [&](uint32_t channel) {
      const bool is_immediate = seating_.delays[channel] == 0;
      if (is_immediate) due_.push_back(channel);
      if (is_immediate && !states_[channel].is_restless) {
        close(channel);
        return true;
      }
      if (ends_window) window_end_ = std::min(window_end_, promise(channel, time));
      return false;
    });
    for (ChannelClocks& clocks : nulls_) clocks.exchange(due_);
  }

  const Seating& seating_;
  const std::array<Medium, kMedia>& media_;
  const std::vector<double>& added_;
  WindowClock window_;
  std::array<ChannelClocks, kMedia> nulls_;
  std::vector<uint32_t> open_;
  std::vector<uint32_t> due_;
  std::vector<ChannelState> states_;
  std::vector<uint32_t> last_cycles_;  ///< In which each partition had work.
  uint32_t cycle_ = 0;
  Time window_end_ = kNever;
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
    Survey::Burst stretch;
    for (const Survey::Burst& each : group) stretch.lengthen(each);
    // Rounds go with the cycles, and work with the activations, of which the burst may have had an unusual
    // share.
    const double repeats =
        static_cast<double>(stretch.stretch_cycles) / static_cast<double>(burst.cycles.size());
    const Scale scale{stretch.seconds / (repeats * burst.watched_seconds),
                      static_cast<double>(stretch.stretch_activations) /
                          (repeats * static_cast<double>(burst.activations.size()))};
    const Replayed once = BurstPlayer(cut, seating, media, added).play(burst, scale);
    sum.rounds += repeats * once.rounds;
    for (size_t medium = 0; medium < kMedia; ++medium) {
      sum.window[medium] += repeats * once.window[medium];
      sum.null_message[medium] += repeats * once.null_message[medium];
    }
  }
  return sum;
}

}  // namespace vcomp::runtime
