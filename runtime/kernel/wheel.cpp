#include "runtime/kernel/wheel.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace vcomp::runtime {
namespace {

constexpr Time kDefaultUsualDelay = 10'000'000;

}  // namespace

Wheel::Wheel(Time usual_delay)
    : shift_(std::bit_width((usual_delay == 0 ? kDefaultUsualDelay : usual_delay) >> (kSpokeBits - 3))) {}

[[gnu::always_inline]] inline uint32_t Wheel::open(Time time) {
  if (unused_ == 0) [[unlikely]] {
    unused_ = static_cast<uint32_t>(buckets_.size());
    buckets_.emplace_back().id = unused_;
  }
  Bucket& bucket = buckets_[unused_];
  bucket.time = time;
  next_time_ = std::min(next_time_, time);
  return std::exchange(unused_, bucket.later);
}

Bucket& Wheel::find(Time time) {
  if ((time >> shift_) - (now_ >> shift_) >= kSpokes) return find_far(time);
  const uint32_t spoke = spoke_of(time);
  uint32_t earlier = 0;
  uint32_t later = spokes_[spoke];
  while (buckets_[later].time < time) earlier = std::exchange(later, buckets_[later].later);
  if (buckets_[later].time == time) return buckets_[later];
  const uint32_t id = open(time);
  buckets_[id].later = later;
  (earlier == 0 ? spokes_[spoke] : buckets_[earlier].later) = id;
  occupied_[spoke / 64] |= uint64_t{1} << spoke % 64;
  summary_ |= uint64_t{1} << spoke / 64;
  return buckets_[id];
}

Bucket& Wheel::find_far(Time time) {
  uint32_t& id = far_cache_[time * 0x9E3779B97F4A7C15 >> (64 - kCacheBits)];
  if (buckets_[id].time != time) {
    id = open(time);
    heap_.push_back({time, id});
    std::push_heap(heap_.begin(), heap_.end());
  }
  return buckets_[id];
}

[[gnu::always_inline]] inline uint32_t Wheel::remove_earliest() {
  const uint32_t spoke = spoke_of(next_time_);
  const uint32_t near = spokes_[spoke];
  if (buckets_[near].time != next_time_) {
    std::pop_heap(heap_.begin(), heap_.end());
    const uint32_t far = heap_.back().bucket;
    heap_.pop_back();
    return far;
  }
  spokes_[spoke] = buckets_[near].later;
  occupied_[spoke / 64] &= ~(uint64_t{spokes_[spoke] == 0} << spoke % 64);
  summary_ &= ~(uint64_t{occupied_[spoke / 64] == 0} << spoke / 64);
  return near;
}

[[gnu::always_inline]] inline Time Wheel::earliest_near() const {
  if (summary_ == 0) return kNever;
  const uint32_t start = spoke_of(now_);
  uint32_t word = start / 64;
  uint64_t bits = occupied_[word] & ~uint64_t{0} << start % 64;
  if (bits == 0) {
    word = (word + 1 + std::countr_zero(std::rotr(summary_, static_cast<int>(word + 1)))) % 64;
    bits = occupied_[word];
  }
  return buckets_[spokes_[word * 64 + std::countr_zero(bits)]].time;
}

void Wheel::take(Bucket& into) {
  Bucket& bucket = buckets_[remove_earliest()];
  now_ = into.time = std::exchange(bucket.time, kNever);
  into.id = bucket.id;
  bucket.later = std::exchange(unused_, bucket.id);
  next_time_ = std::min(earliest_near(), heap_.empty() ? kNever : heap_.front().time);
  const auto move = [](std::vector<uint32_t>& from, std::vector<uint32_t>& to) {
    to.clear();
    if (!from.empty()) to.swap(from);
  };
  move(bucket.gates, into.gates);
  move(bucket.chunks, into.chunks);
  move(bucket.timeouts, into.timeouts);
}

}  // namespace vcomp::runtime
