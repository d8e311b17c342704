// The heap, and the mapping under a limit on the address space.
#include "ivf/memory.h"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <random>

#include "ivf/error.h"

namespace vcomp::ivf {
namespace {

TEST(Memory, ObjectsAreZeroedAndNeverOverlap) {
  Memory memory;
  std::mt19937 random(1);
  std::vector<std::pair<int64_t, int64_t>> live;
  for (int step = 0; step < 5000; ++step) {
    const auto size = static_cast<int64_t>(random() % (1U << random() % 12));
    const int64_t handle = memory.allocate(size);
    ASSERT_EQ(std::count(memory.base() + handle, memory.base() + handle + size, 0), size);
    std::fill_n(memory.base() + handle, size, 0xFF);
    live.emplace_back(handle, size);
    if (random() % 3 == 0) continue;
    std::swap(live.back(), live[random() % live.size()]);
    ASSERT_TRUE(memory.free(live.back().first));
    live.pop_back();
  }
  std::ranges::sort(live);
  for (size_t i = 1; i < live.size(); ++i) ASSERT_LE(live[i - 1].first + live[i - 1].second, live[i].first);
}

TEST(Memory, OnlyALiveObjectCanBeFreed) {
  Memory memory;
  const int64_t handle = memory.allocate(64);
  for (const int64_t other : {int64_t{0}, int64_t{-8}, handle + 8, handle + 1, INT64_MAX})
    EXPECT_FALSE(memory.free(other));
  EXPECT_TRUE(memory.free(handle));
  EXPECT_FALSE(memory.free(handle));
  EXPECT_EQ(memory.allocate(Memory::kHeapSize), 0);
}

TEST(Memory, ARestoredHeapGoesOnAlike) {
  Memory first;
  Memory second;
  const int64_t handle = first.allocate(10);
  first.allocate(10);
  first.free(handle);
  second.allocate(5000);
  second.restore_heap(first.heap());
  for (const int size : {10, 10, 900}) EXPECT_EQ(first.allocate(size), second.allocate(size));
  EXPECT_TRUE(first.heap() == second.heap());
  EXPECT_THROW(second.restore_heap("not a heap"), Error);
}

TEST(Memory, ALimitOnTheAddressSpaceLeavesHandlesTheSame) {
  Memory whole;
  rlimit old{};
  getrlimit(RLIMIT_AS, &old);
  // Any limit at all selects the sparse mapping; this one leaves room for a sanitizer.
  const rlimit limit{std::min(old.rlim_max, rlim_t{1} << 60), old.rlim_max};
  setrlimit(RLIMIT_AS, &limit);
  Memory sparse;
  setrlimit(RLIMIT_AS, &old);
  EXPECT_LT(sparse.stack_size(), Memory::kStackSize);
  for (const uint64_t size : {8, 3'000'000, 70'000'000}) {
    const int64_t handle = sparse.allocate(size);
    EXPECT_EQ(handle, whole.allocate(size));
    EXPECT_EQ(sparse.base()[handle + size - 1]++, 0);
    uint8_t* const reserved = sparse.reserve(size);
    EXPECT_EQ(reserved - sparse.base(), whole.reserve(size) - whole.base());
    EXPECT_EQ(reserved[size - 1]++, 0);
  }
  for (Memory* memory : {&whole, &sparse}) {
    uint8_t* const fixed = memory->reserve_fixed(3'000'000);
    EXPECT_EQ(static_cast<uint64_t>(fixed - memory->base()), Memory::fixed_start(3'000'000));
    EXPECT_EQ(fixed[2'999'999]++, 0);
  }
}

TEST(Memory, SharedHeapsJoinWithEveryObject) {
  std::mt19937_64 random(1);
  std::string heap;
  std::array<std::vector<std::pair<int64_t, int64_t>>, 3> objects;  // Each has a handle and a value.
  for (int leg = 0; leg < 6; ++leg) {
    HeapMerger merger(heap);
    std::rotate(objects.begin(), objects.begin() + 1, objects.end());
    for (uint32_t index = 0; index < objects.size(); ++index) {
      Memory memory;
      memory.restore_heap(heap);
      memory.share_heap(index, objects.size());
      std::erase_if(objects[index], [&](const auto& object) {
        EXPECT_EQ(std::memcmp(memory.base() + object.first, &object.second, sizeof object.second), 0);
        if (random() % 2 == 0) return false;
        EXPECT_TRUE(memory.free(object.first));
        return true;
      });
      for (int count = 0; count < 100; ++count) {
        const auto [handle, value] =
            objects[index].emplace_back(memory.allocate(8 + random() % 500), random());
        std::memcpy(memory.base() + handle, &value, sizeof value);
      }
      merger.add(memory.heap());
    }
    heap = merger.take();
    ASSERT_TRUE(is_heap_image(heap));
  }
}

}  // namespace
}  // namespace vcomp::ivf
