// The future: a bucket for each time at which something is due.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace vcomp::runtime {

/// Femtoseconds. Unsigned, so that a sum of two times cannot wrap; a time past time'high never comes.
using Time = uint64_t;
inline constexpr Time kNever = UINT64_MAX;

/// Entries are never removed: their owners tell at the time whether they still hold.
struct Bucket {
  Time time = kNever;
  uint32_t id = 0;     ///< No two pending buckets have the same.
  uint32_t later = 0;  ///< The next bucket of its spoke, or the next unused one.
  std::vector<uint32_t> gates;
  std::vector<uint32_t> chunks;
  std::vector<uint32_t> timeouts;
};

/// One turn of the wheel covers the near future: each spoke lists the buckets of a short span of time, and a
/// bitmap finds the next spoke that has any. Later buckets wait in a heap, and a cache finds them again; a
/// miss only gives one time two buckets.
class Wheel {
 public:
  /// A turn lasts at least eight times the usual delay.
  explicit Wheel(Time usual_delay = 0);

  /// Valid until the next call. The time may not be before that of the bucket last taken.
  Bucket& at(Time time) {
    Bucket& first = buckets_[spokes_[spoke_of(time)]];
    return first.time == time ? first : find(time);
  }

  [[nodiscard]] Time next_time() const { return next_time_; }
  [[nodiscard]] Time time_of(uint32_t bucket) const { return buckets_[bucket].time; }
  /// Moves the earliest bucket out.
  void take(Bucket& into);

  void clear() {
    const uint32_t shift = shift_;
    *this = Wheel();
    shift_ = shift;
  }

  // For Kernel::Rewinder.
  void for_each_block(auto visit) { visit(occupied_, spokes_, far_cache_); }
  void transfer(auto& io) {
    io.values(next_time_, now_, unused_, summary_);
    io.lists(heap_);
    io.length(buckets_);
    for (Bucket& bucket : buckets_) {
      io.values(bucket.time, bucket.id, bucket.later);
      io.lists(bucket.gates, bucket.chunks, bucket.timeouts);
    }
  }

 private:
  static constexpr uint32_t kSpokeBits = 12;
  static constexpr uint32_t kSpokes = 1 << kSpokeBits;
  static constexpr uint32_t kCacheBits = 9;
  struct Entry {
    Time time;
    uint32_t bucket;
    bool operator<(const Entry& other) const { return time > other.time; }
  };

  [[nodiscard]] uint32_t spoke_of(Time time) const { return (time >> shift_) % kSpokes; }
  Bucket& find(Time time);
  Bucket& find_far(Time time);
  uint32_t open(Time time);
  uint32_t remove_earliest();
  [[nodiscard]] Time earliest_near() const;

  Time next_time_ = kNever;
  Time now_ = 0;
  uint32_t shift_;
  uint32_t unused_ = 0;
  std::vector<Bucket> buckets_{1};  ///< The first is never pending, and ends each list.
  std::vector<Entry> heap_;
  uint64_t summary_ = 0;  ///< A bit for each word of `occupied_` that is not 0.
  std::array<uint64_t, kSpokes / 64> occupied_{};
  std::array<uint32_t, kSpokes> spokes_{};
  std::array<uint32_t, 1 << kCacheBits> far_cache_{};
};

}  // namespace vcomp::runtime
