// The memory of a running model: one reserved mapping, so that a handle means the same in every run.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace vcomp::ivf {

/// Holds the heap, then static memory (constants, frames, signals), then two stacks. A page costs nothing
/// until it is touched. The heap keeps all of its state inside itself.
class Memory {
 public:
  static constexpr uint64_t kHeapSize = uint64_t{4} << 30;
  static constexpr uint64_t kStaticSize = uint64_t{16} << 30;
  static constexpr uint64_t kStackSize = uint64_t{1} << 30;
  static constexpr uint64_t kScratchStart = kHeapSize + kStaticSize;
  static constexpr uint64_t kStackStart = kScratchStart + kStackSize;
  static constexpr uint64_t kTotalSize = kStackStart + kStackSize;
  /// At least this many bytes may be read past the end of any object.
  static constexpr uint64_t kSlack = 64;

  /// Under a limit on the address space, it maps only what is used and has smaller stacks. Throws Error if
  /// even that is refused.
  Memory();
  ~Memory();
  Memory(const Memory&) = delete;
  Memory& operator=(const Memory&) = delete;

  [[nodiscard]] uint8_t* base() const { return base_; }
  /// Of each of the two.
  [[nodiscard]] uint64_t stack_size() const { return stack_size_; }

  /// Zeroed static memory, which is never freed. Throws Error if there is not that much.
  uint8_t* reserve(uint64_t size, uint64_t alignment = 64);

  /// Likewise, once, but at a handle that depends on the size alone.
  uint8_t* reserve_fixed(uint64_t size);
  static constexpr uint64_t fixed_start(uint64_t size) {
    constexpr uint64_t kStep = 1 << 20;
    return kScratchStart - (size + kSlack + kStep - 1) / kStep * kStep;
  }

  /// The handle of zeroed heap memory, aligned to 8, or 0 if there is not that much.
  int64_t allocate(uint64_t size);
  /// False, with nothing changed, if the handle is not that of a live object.
  bool free(int64_t handle);

  /// The used part of the heap: all that a snapshot needs. Empty if nothing was ever allocated.
  [[nodiscard]] std::string_view heap() const;
  /// Throws Error if the bytes are not a heap.
  void restore_heap(std::string_view bytes);
  /// Makes this one of `count` copies of a heap that give out different handles, so that a HeapMerger can
  /// join them again. A copy whose index is not below the count may only free.
  void share_heap(uint32_t index, uint32_t count);

 private:
  /// A part of the whole that is mapped from its start up to `end`.
  struct Region {
    uint64_t start;
    uint64_t end;
  };
  /// Above `floor`, the copies take turns at stripes, which double in size from one round to the next.
  struct Share {
    uint32_t index = 0;
    uint32_t count = 1;
    uint64_t floor = 0;

    [[nodiscard]] uint64_t find_room(uint64_t top, uint64_t size) const;
  };
  bool find_sparse_base();
  bool extend(Region& region, uint64_t end);

  uint8_t* base_ = nullptr;
  Region heap_{0, kHeapSize};
  Region static_{kHeapSize, kScratchStart};
  Region fixed_{kScratchStart, kScratchStart};  ///< Only where the whole is not mapped.
  Region scratch_{kScratchStart, kStackStart};
  Region stack_{kStackStart, kTotalSize};
  uint64_t stack_size_ = kStackSize;
  uint64_t static_top_ = kHeapSize;
  uint64_t static_end_ = kScratchStart;
  Share share_;
};

/// Whether Memory::restore_heap would take these bytes.
bool is_heap_image(std::string_view bytes);

/// Joins the copies of Memory::share_heap. No two of them may have used the same object.
class HeapMerger {
 public:
  /// `base` is the heap that they started from.
  explicit HeapMerger(std::string base) : base_(std::move(base)), merged_(base_) {}

  void add(std::string_view copy);
  std::string take() { return std::move(merged_); }

 private:
  std::string base_;
  std::string merged_;
  bool is_first_ = true;
};

}  // namespace vcomp::ivf
