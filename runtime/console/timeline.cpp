#include "runtime/console/timeline.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kMostMarks = 256;
constexpr size_t kFewestMarks = 3;
constexpr size_t kBytesForMarks = size_t{1} << 30;

}  // namespace

Timeline::Timeline(ivf::Machine& machine, Kernel& kernel, Digest* digest)
    : machine_(machine), kernel_(kernel), stepper_(kernel), digest_(digest), unstarted_(kernel.snapshot()) {}

void Timeline::start() {
  machine_.start();
  run({});
  mark_change();
}

void Timeline::restart(const Keeper& keeper, const Checkpoint& checkpoint) {
  // This can fail, so it comes before anything is lost.
  restore_files(machine_.files(), checkpoint.files);
  kernel_.restore(*unstarted_);
  keeper.restore(checkpoint);
  now_ = kernel_.moment();
  clocks_.clear();
  marks_.clear();
  mark_change();
}

Moment Timeline::next() const {
  Moment moment = stepper_.next();
  // The user may add a cycle even after the postponed processes.
  if (moment.time == now_.time && moment.delta != Moment::kPostponed) moment.delta = now_.delta + 1;
  for (const Clock& clock : clocks_) moment = std::min(moment, Moment{clock.next_edge, 0});
  return moment;
}

void Timeline::run(Moment moment) {
  if (moment.delta != Moment::kPostponed) now_ = moment;
  for (Clock& clock : clocks_) {
    if (clock.next_edge != moment.time) continue;
    std::swap(clock.levels[0], clock.levels[1]);
    stepper_.force(clock.address, clock.levels.data(), 1);
    clock.next_edge += clock.half_period;
  }
  stepper_.begin(moment);
  stepper_.finish();
}

bool Timeline::cycle(Time limit) {
  const Moment moment = next();
  if (moment.time > limit) return false;
  run(moment);
  return true;
}

void Timeline::idle_until(Time time) {
  if (time > now_.time) now_ = {time, 0};
}

void Timeline::reach_now() {
  if (kernel_.moment().time != now_.time) run(now_);
}

void Timeline::force(uint32_t address, const uint8_t* value, uint32_t size) {
  reach_now();
  std::erase_if(clocks_, [&](const Clock& clock) { return clock.address - address < size; });
  stepper_.force(address, value, size);
}

void Timeline::assign(const std::vector<Kernel::Input>& inputs) {
  reach_now();
  for (const Kernel::Input& input : inputs) stepper_.import(input.address, &input.value, 1);
}

void Timeline::add_clock(Clock clock) {
  force(clock.address, clock.levels.data(), 1);
  clock.next_edge = now_.time + clock.half_period;
  clocks_.push_back(clock);
}

void Timeline::add_mark(bool is_change) {
  if (!marks_.empty() && marks_.back().now.time == now_.time) {
    is_change |= marks_.back().is_change;
    marks_.pop_back();
  }
  marks_.push_back({now_, is_change, kernel_.snapshot(), capture_files(machine_.files()),
                    digest_ != nullptr ? digest_->sum() : 0, clocks_});
  constexpr size_t kCopiesOfSignals = 8;
  const size_t each = kCopiesOfSignals * kernel_.layout().size + machine_.memory().heap().size();
  if (marks_.size() > std::clamp(kBytesForMarks / each, kFewestMarks, kMostMarks)) drop_mark();
}

/// Drops the one that leaves the shortest gap, or else the oldest.
void Timeline::drop_mark() {
  size_t chosen = 0;
  Time shortest = kNever;
  for (size_t i = 1; i + 1 < marks_.size(); ++i) {
    const Time gap = marks_[i + 1].now.time - marks_[i - 1].now.time;
    if (marks_[i].is_change || gap >= shortest) continue;
    shortest = gap;
    chosen = i;
  }
  marks_.erase(marks_.begin() + static_cast<std::ptrdiff_t>(chosen));
}

void Timeline::rewind(Time time) {
  auto end = marks_.end();
  while (std::prev(end)->now.time > time) --end;
  restore_files(machine_.files(), std::prev(end)->files);
  marks_.erase(end, marks_.end());
  const Mark& mark = marks_.back();
  kernel_.restore(*mark.kernel);
  if (digest_ != nullptr) digest_->set_sum(mark.digest);
  now_ = mark.now;
  clocks_ = mark.clocks;
}

}  // namespace vcomp::runtime
