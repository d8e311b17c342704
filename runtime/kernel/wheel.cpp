#include "runtime/kernel/wheel.h"

#include <algorithm>

namespace vcomp::runtime {

uint32_t Wheel::open(Time time) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<uint32_t>(buckets_.size()));
    buckets_.emplace_back().id = unused_.back();
  }
  const uint32_t id = unused_.back();
  unused_.pop_back();
  buckets_[id].time = time;
  heap_.push_back({time, id});
  std::push_heap(heap_.begin(), heap_.end());
  next_time_ = std::min(next_time_, time);
  return id;
}

void Wheel::take(Bucket& into) {
  Bucket& bucket = buckets_[heap_.front().bucket];
  std::pop_heap(heap_.begin(), heap_.end());
  heap_.pop_back();
  next_time_ = heap_.empty() ? kNever : heap_.front().time;
  into.time = bucket.time;
  into.id = bucket.id;
  for (const auto list : {&Bucket::gates, &Bucket::chunks, &Bucket::timeouts}) {
    (into.*list).clear();
    if (!(bucket.*list).empty()) (into.*list).swap(bucket.*list);
  }
  bucket.time = kNever;
  unused_.push_back(bucket.id);
}

}  // namespace vcomp::runtime
