// Copies of one heap that partitions use apart.
#include <algorithm>
#include <cstring>
#include <utility>

#include "ivf/heap_layout.h"

namespace vcomp::ivf {
namespace {

/// Reads each link before the visit, which may change it. Stale handles could have made the list a ring.
template <typename Visit>
void for_each_free_object(uint8_t* base, uint32_t first, uint32_t size_class, Visit visit) {
  uint64_t most = heap::state_of(base).top / heap::capacity_of(size_class);
  for (uint32_t next = first; most-- > 0 && heap::is_free_object(base, next, size_class);)
    visit(std::exchange(next, heap::header_of(base, next).next_free));
}

}  // namespace

uint64_t Memory::Share::find_room(uint64_t top, uint64_t size) const {
  constexpr uint64_t kFirstStripe = 4096;
  for (uint64_t round = floor, stripe = kFirstStripe;; round += count * stripe, stripe *= 2) {
    const uint64_t start = std::max(top, round + index * stripe);
    if (start + size <= round + (index + 1) * stripe) return start;
  }
}

void Memory::share_heap(uint32_t index, uint32_t count) {
  heap::HeapState& state = heap::state_of(base_);
  share_ = {index, count, std::max<uint64_t>(state.top, sizeof state)};
  for (uint32_t size_class = 0; size_class < heap::kSizeClasses; ++size_class) {
    uint32_t& own = state.free_lists[size_class];
    uint32_t turn = 0;
    for_each_free_object(base_, std::exchange(own, 0), size_class, [&](uint32_t object) {
      if (turn++ % count == index) heap::header_of(base_, object).next_free = std::exchange(own, object);
    });
  }
}

void HeapMerger::add(std::string_view copy) {
  if (copy.empty()) return;
  if (copy.size() > merged_.size()) merged_.resize(copy.size());
  for (size_t i = sizeof(heap::HeapState); i < copy.size(); ++i) {
    if (copy[i] != (i < base_.size() ? base_[i] : 0)) merged_[i] = copy[i];
  }
  auto* const bytes = reinterpret_cast<uint8_t*>(merged_.data());
  heap::HeapState& state = heap::state_of(bytes);
  if (std::exchange(is_first_, false)) state = {heap::kHeapMagic};
  state.top = static_cast<uint32_t>(merged_.size());
  heap::HeapState own{};
  std::memcpy(&own, copy.data(), sizeof own);
  for (uint32_t size_class = 0; size_class < heap::kSizeClasses; ++size_class) {
    for_each_free_object(bytes, own.free_lists[size_class], size_class, [&](uint32_t object) {
      heap::header_of(bytes, object).next_free = std::exchange(state.free_lists[size_class], object);
    });
  }
}

}  // namespace vcomp::ivf
