#include "runtime/analysis/survey.h"

#include <algorithm>
#include <ctime>

#include "runtime/observe/digest.h"

namespace vcomp::runtime {
namespace {

// A burst is long enough to hold several clock periods, and short enough to keep.
constexpr size_t kLeastBurstCycles = 128;
constexpr size_t kMostBurstCycles = 4096;
constexpr size_t kLeastBurstActivations = 1 << 15;
constexpr size_t kMostBurstActivations = 1 << 19;
constexpr size_t kMostBursts = 32;
constexpr size_t kMostPeriods = 256;
/// A larger output is a memory, which stays with its readers or changes in few places.
constexpr uint32_t kLargestWatchedOutput = 4096;

/// An activation that takes longer may have lost the processor to another program.
constexpr double kLongestInterrupt = 200e-6;
constexpr uint32_t kLeastSamplesToTrim = 4;

/// The system's interrupts lengthen a few activations many times over. Among many partitions those would
/// decide how long each round takes, so a process's longest activation counts as its second longest.
void trim_interrupts(Survey& survey) {
  struct Longest {
    Survey::Activation* first = nullptr;
    float second = 0;
    uint32_t samples = 0;
  };
  std::vector<Longest> longest(survey.activations.size());
  for (Survey::Burst& burst : survey.bursts) {
    for (Survey::Activation& activation : burst.activations) {
      auto& [first, second, samples] = longest[activation.process];
      ++samples;
      if (first != nullptr) second = std::max(second, std::min(first->seconds, activation.seconds));
      if (first == nullptr || activation.seconds > first->seconds) first = &activation;
    }
  }
  for (const auto& [first, second, samples] : longest) {
    if (samples >= kLeastSamplesToTrim && first->seconds < kLongestInterrupt) first->seconds = second;
  }
  for (Survey::Burst& burst : survey.bursts) {
    burst.watched_seconds = 0;
    for (const Survey::Activation& activation : burst.activations)
      burst.watched_seconds += activation.seconds;
  }
}

bool is_complete(const Survey::Burst& burst) {
  const size_t cycles = burst.cycles.size();
  const size_t activations = burst.activations.size();
  return cycles >= kMostBurstCycles || activations >= kMostBurstActivations ||
         (cycles >= kLeastBurstCycles && activations >= kLeastBurstActivations);
}

}  // namespace

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

double Survey::seconds() const {
  double sum = 0;
  for (const Burst& burst : bursts) sum += burst.seconds;
  return sum;
}

std::vector<double> Survey::process_seconds() const {
  std::vector<double> sums(start_seconds.begin(), start_seconds.end());
  for (const Burst& burst : bursts) {
    for (const auto [process, seconds] : burst.activations)
      sums[process] += seconds * burst.seconds / burst.watched_seconds;
  }
  return sums;
}

uint64_t Survey::changes_of(const Wiring& wiring, const ivf::NetRange& range) const {
  uint64_t sum = 0;
  for (const auto [offset, segment_end, driver] : wiring.of(range)) {
    uint64_t of_bytes = 0;
    for (uint32_t at = std::max(offset, range.offset); at < std::min(segment_end, range.offset + range.size);
         ++at)
      of_bytes += changes[addresses[range.net] + at];
    sum += std::min(of_bytes, activations[driver]);
  }
  return sum;
}

Surveyor::Surveyor(Kernel& kernel, const ivf::Model& model, const Wiring& wiring)
    : Tracer(kernel), last_values_(kernel.layout().size) {
  survey_.start_seconds.resize(model.processes.size());
  survey_.activations.resize(model.processes.size());
  survey_.addresses = kernel.layout().addresses;
  survey_.changes = Zeroed<uint32_t>(kernel.layout().size);
  outputs_ = {model.processes.size(), [&](auto add) {
                for (uint32_t net = 0; net < model.nets.size(); ++net) {
                  for (const auto [offset, end, process] : wiring.of(net)) {
                    if (end - offset <= kLargestWatchedOutput)
                      add(process, Output{survey_.addresses[net] + offset, end - offset});
                  }
                }
              }};
}

void Surveyor::execute() {
  if (is_resting_ && cycles_to_rest_-- == 0) end_stretch();
  if (is_resting_) {
    execute_unwatched();
  } else {
    watch_cycle();
  }
  ++burst_.stretch_cycles;
  count_cycle();
}

void Surveyor::activate(uint32_t task) {
  if (is_resting_) return activate_unwatched(task);
  Stopwatch watch;
  Tracer::activate(task);
  relay_seconds_ += watch.lap() + clock_seconds();
}

void Surveyor::on_activation(uint32_t process, double seconds) {
  if (seconds > kLongestInterrupt)
    seconds = std::max(seconds - seconds_off_processor(), kLongestInterrupt / 2);
  if (kernel_.moment() == Moment{}) {
    survey_.start_seconds[process] += static_cast<float>(seconds);
  } else {
    burst_.activations.push_back({process, static_cast<float>(seconds)});
  }
}

/// Since it was last called.
double Surveyor::seconds_off_processor() {
  const double before = std::exchange(processor_, thread_seconds());
  return std::max(wall_.lap() - (processor_ - before), 0.0);
}

void Surveyor::watch_cycle() {
  std::vector<Survey::Activation>& activations = burst_.activations;
  std::vector<Survey::Cycle>& cycles = burst_.cycles;
  const size_t first = cycles.empty() ? 0 : cycles.back().end;
  // The update since the last cycle was the work of what ran in it.
  const double update = since_cycle_.lap() - relay_seconds_ - clock_seconds();
  const size_t before = cycles.size() < 2 ? 0 : cycles[cycles.size() - 2].end;
  for (size_t i = before; update > 0 && i < first; ++i)
    activations[i].seconds += static_cast<float>(update / static_cast<double>(first - before));

  Tracer::execute();
  cycles.push_back({kernel_.moment().time, static_cast<uint32_t>(activations.size())});
  for (size_t i = first; i < activations.size(); ++i) count_changes(activations[i].process);
  if (is_complete(burst_)) rest();
  relay_seconds_ = 0;
  since_cycle_.lap();
}

/// It sees what the activation before this one changed, which gives the same sum.
void Surveyor::count_changes(uint32_t process) {
  const bool is_first = survey_.activations[process]++ == 0;
  const uint8_t* const values = kernel_.values();
  for (const auto [address, size] : outputs_.of(process)) {
    if (std::memcmp(values + address, &last_values_[address], size) == 0) continue;
    for (uint32_t at = address; at < address + size; ++at) {
      survey_.changes[at] += !is_first && values[at] != last_values_[at] ? 1 : 0;
      last_values_[at] = values[at];
    }
  }
}

void Surveyor::count_cycle() {
  const uint64_t total = kernel_.counts().activations;
  uint64_t width = total - std::exchange(counted_activations_, total);
  std::vector<Survey::Period>& periods = survey_.periods;
  // The kernel's count includes the initialisation.
  if (periods.empty()) width = burst_.activations.size();
  const Time now = survey_.end = kernel_.moment().time;
  for (; now / kMostPeriods >= survey_.period_length; survey_.period_length *= 2) {
    periods.resize(periods.size() + periods.size() % 2);
    for (size_t i = 0; i < periods.size(); i += 2) {
      const Survey::Period a = periods[i];
      const Survey::Period b = periods[i + 1];
      periods[i / 2] = {a.activations + b.activations, a.busy_cycles + b.busy_cycles,
                        std::max(a.widest_cycle, b.widest_cycle)};
    }
    periods.resize(periods.size() / 2);
  }
  periods.resize((now >> std::countr_zero(survey_.period_length)) + 1);
  Survey::Period& period = periods.back();
  period.activations += width;
  period.busy_cycles += width != 0 ? 1 : 0;
  period.widest_cycle = std::max(period.widest_cycle, width);
}

void Surveyor::rest() {
  // A length that varies keeps the bursts out of step with the design's own rhythm.
  const uint64_t mean = rest_factor_ * burst_.cycles.size();
  cycles_to_rest_ = mean - mean / 4 + scramble(++rests_) % (mean / 2 + 1);
  is_resting_ = true;
  activations_before_rest_ = kernel_.counts().activations;
  rest_began_ = thread_seconds();
}

void Surveyor::end_stretch() {
  const double rest_seconds = is_resting_ ? thread_seconds() - rest_began_ : 0;
  const uint64_t unwatched = is_resting_ ? kernel_.counts().activations - activations_before_rest_ : 0;
  is_resting_ = false;
  seconds_off_processor();
  Survey::Burst burst = std::exchange(burst_, {});
  std::vector<Survey::Burst>& bursts = survey_.bursts;
  const size_t watched = burst.activations.size();
  burst.seconds = rest_seconds;
  burst.stretch_activations = watched + unwatched;
  if (watched == 0) {
    if (!bursts.empty()) bursts.back().lengthen(burst);
    return;
  }
  // The run may have ended within a cycle.
  if (burst.cycles.empty() || burst.cycles.back().end != watched)
    burst.cycles.push_back({kernel_.moment().time, static_cast<uint32_t>(watched)});
  for (const Survey::Activation& activation : burst.activations) burst.watched_seconds += activation.seconds;
  if (unwatched >= watched && rest_seconds > 0) {
    inflation_ = burst.watched_seconds / static_cast<double>(watched) /
                 (rest_seconds / static_cast<double>(unwatched));
  }
  burst.seconds += burst.watched_seconds / inflation_;
  burst.stretch_cycles = std::max<uint64_t>(burst.stretch_cycles, burst.cycles.size());
  bursts.push_back(std::move(burst));
  if (bursts.size() < kMostBursts) return;

  // The later of each pair stays, since the very first burst is not typical.
  for (size_t i = 0; i < kMostBursts; i += 2) {
    bursts[i + 1].lengthen(bursts[i]);
    bursts[i / 2] = std::move(bursts[i + 1]);
  }
  bursts.resize(kMostBursts / 2);
  rest_factor_ = 2 * rest_factor_ + 1;
}

Survey Surveyor::finish() {
  end_stretch();
  trim_interrupts(survey_);
  return std::move(survey_);
}

}  // namespace vcomp::runtime
