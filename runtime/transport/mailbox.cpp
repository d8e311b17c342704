#include "runtime/transport/mailbox.h"

#include <linux/futex.h>
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>

namespace vcomp::runtime {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::nanoseconds kLongestSpin = 400us;
constexpr std::chrono::nanoseconds kShortestSpin = 2us;
/// Two threads that wake each other are too slow for a short spin ever to succeed, so a long one is tried
/// now and then.
constexpr uint32_t kSleepsPerLongSpin = 64;
constexpr std::chrono::nanoseconds kNapBetweenPumps = 20us;
constexpr int kPollsPerClockReading = 32;

void relax_processor() {
#ifdef __x86_64__
  __builtin_ia32_pause();
#endif
}

}  // namespace

Mailbox::Mailbox(uint32_t lanes, bool may_spin)
    : lanes_(lanes), may_spin_(may_spin), patience_(kLongestSpin) {}

bool Mailbox::has_any() const {
  return std::any_of(lanes_.begin(), lanes_.end(), [](const BatchQueue& lane) { return lane.is_ready(); });
}

bool Mailbox::spin(std::chrono::nanoseconds span, const std::function<void()>& pump) const {
  for (Clock::time_point end{};;) {
    for (int i = 0; i < kPollsPerClockReading; ++i) {
      if (pump) pump();
      if (has_any()) return true;
      relax_processor();
    }
    const Clock::time_point now = Clock::now();
    if (end == Clock::time_point{}) end = now + span;
    if (now >= end) return false;
  }
}

bool Mailbox::wait(std::chrono::microseconds limit, const std::function<void()>& pump) {
  // Other programs may have taken the cores, so the spin shortens for as long as it fails.
  if (may_spin_) {
    if (spin(std::min<std::chrono::nanoseconds>(patience_, limit), pump)) {
      if (patience_ < kLongestSpin) patience_ += patience_ / 4;
      return true;
    }
    patience_ = ++sleeps_ % kSleepsPerLongSpin == 0 ? kLongestSpin : std::max(patience_ / 2, kShortestSpin);
  }
  const Clock::time_point end = Clock::now() + limit;
  do {
    // A producer has no fence between its batch and its look at this flag. In the rare case that each misses
    // the other's store, the limit ends the sleep.
    sleeping_.store(1);
    if (pump) pump();
    if (!has_any() && !(may_spin_ && spin(0ns, pump))) sleep(pump ? kNapBetweenPumps : limit);
    sleeping_.store(0, std::memory_order_relaxed);
    if (has_any()) return true;
  } while (Clock::now() < end);
  return false;
}

void Mailbox::sleep(std::chrono::nanoseconds span) {
  const timespec timeout{span / 1s, (span % 1s).count()};
  syscall(SYS_futex, &sleeping_, FUTEX_WAIT_PRIVATE, 1, &timeout, nullptr, 0);
}

void Mailbox::wake() {
  if (sleeping_.exchange(0) != 0) syscall(SYS_futex, &sleeping_, FUTEX_WAKE_PRIVATE, 1, nullptr, nullptr, 0);
}

uint32_t usable_cores() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

}  // namespace vcomp::runtime
