#include "runtime/kernel/wheel.h"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace vcomp::runtime {
namespace {

// The delays span spokes that are shared, the edge of a turn, and the heap.
TEST(Wheel, GivesWhatASortedSetGives) {
  for (const Time usual_delay : {0, 1, 1000, 1'000'000}) {
    std::mt19937_64 random(usual_delay);
    Wheel wheel(usual_delay);
    std::set<std::pair<Time, uint32_t>> reference;
    Bucket due;
    Time now = 0;
    for (uint32_t entry = 0; entry < 20'000; ++entry) {
      const Time time = now + (random() % 40 << random() % 25);
      wheel.at(time).gates.push_back(entry);
      reference.emplace(time, entry);
      while (!reference.empty() && random() % (entry % 1000 < 900 ? 3 : 30) >= 2) {
        now = reference.begin()->first;
        ASSERT_EQ(wheel.next_time(), now);
        wheel.take(due);
        ASSERT_FALSE(due.gates.empty());
        for (const uint32_t gate : due.gates) ASSERT_EQ(reference.erase({due.time, gate}), 1U);
      }
      ASSERT_EQ(wheel.next_time(), reference.empty() ? kNever : reference.begin()->first);
    }
  }
}

}  // namespace
}  // namespace vcomp::runtime
