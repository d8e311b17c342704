// How the heap keeps its objects. Checkpoints and IVF files hold it in this form.
#pragma once

#include <bit>

#include "ivf/memory.h"

namespace vcomp::ivf::heap {

// Sizes go up in steps of 16 to 256, then in four steps to each power of two.
inline constexpr uint32_t kSmallClasses = 16;
inline constexpr uint32_t kSizeClasses = kSmallClasses + 4 * 24;
inline constexpr uint32_t kHeapMagic = 0x31504548;  // "HEP1"

/// The start of the heap. All zeros stands for an empty heap.
struct HeapState {
  uint32_t magic;
  uint32_t top;
  uint32_t free_lists[kSizeClasses];
};

/// Precedes each object. A stale handle can reach it, so nothing here is trusted without a check.
struct ObjectHeader {
  uint32_t tag;  ///< The size class and whether the object is live, scrambled with the handle.
  uint32_t next_free;
};

inline constexpr uint32_t kFirstHandle = sizeof(HeapState) + sizeof(ObjectHeader);
inline constexpr uint64_t kHeapLimit = Memory::kHeapSize - (1 << 20);
inline constexpr uint32_t kLiveTag = 0x100;

inline uint32_t size_class_of(uint64_t size) {
  const uint64_t last = size == 0 ? 0 : size - 1;
  if (last < 256) return last / 16;
  const auto shift = static_cast<uint32_t>(std::bit_width(last)) - 3;
  return kSmallClasses + (shift - 6) * 4 + (last >> shift & 3);
}

inline uint64_t capacity_of(uint32_t size_class) {
  if (size_class < kSmallClasses) return (size_class + uint64_t{1}) * 16;
  const uint32_t step = size_class - kSmallClasses;
  return uint64_t{5 + step % 4} << (step / 4 + 6);
}

inline uint32_t scramble(uint32_t handle) { return handle * 0x9e3779b1U; }

inline HeapState& state_of(uint8_t* base) { return *reinterpret_cast<HeapState*>(base); }

inline ObjectHeader& header_of(uint8_t* base, uint32_t handle) {
  return reinterpret_cast<ObjectHeader*>(base + handle)[-1];
}

inline bool may_be_object(const HeapState& state, int64_t handle) {
  return handle >= kFirstHandle && handle < state.top && handle % 8 == 0;
}

/// Whether a free list of this size class may go on to the handle.
inline bool is_free_object(uint8_t* base, uint32_t handle, uint32_t size_class) {
  return may_be_object(state_of(base), handle) &&
         header_of(base, handle).tag == (scramble(handle) ^ size_class);
}

}  // namespace vcomp::ivf::heap
