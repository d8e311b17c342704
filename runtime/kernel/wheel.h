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
  uint32_t id = 0;  ///< No two pending buckets have the same.
  std::vector<uint32_t> gates;
  std::vector<uint32_t> chunks;
  std::vector<uint32_t> timeouts;
};

/// A hashed wheel finds a time's bucket in constant time, and a heap orders the buckets, not the events.
/// A collision only gives one time two buckets.
class Wheel {
 public:
  /// Valid until the next call.
  Bucket& at(Time time) {
    uint32_t& spoke = spokes_[time * 0x9E3779B97F4A7C15 >> (64 - kSpokeBits)];
    if (buckets_[spoke].time != time) [[unlikely]]
      spoke = open(time);
    return buckets_[spoke];
  }

  [[nodiscard]] Time next_time() const { return next_time_; }
  /// Moves the earliest bucket out.
  void take(Bucket& into);

 private:
  static constexpr uint32_t kSpokeBits = 11;
  struct Entry {
    Time time;
    uint32_t bucket;
    bool operator<(const Entry& other) const { return time > other.time; }
  };

  uint32_t open(Time time);

  Time next_time_ = kNever;
  std::vector<Bucket> buckets_{1};  ///< The first is never pending.
  std::vector<uint32_t> unused_;
  std::vector<Entry> heap_;
  std::array<uint32_t, 1 << kSpokeBits> spokes_{};
};

}  // namespace vcomp::runtime
