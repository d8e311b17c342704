#include "ivf/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>

#include <bit>
#include <cstring>

#include "ivf/error.h"
#include "ivf/heap_layout.h"

namespace vcomp::ivf {
namespace {

constexpr uint64_t kSparseStackSize = uint64_t{128} << 20;

void* map_zeros(void* at, uint64_t size, int flags) {
  return mmap(at, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | flags, -1, 0);
}

}  // namespace

Memory::Memory() {
  rlimit limit{};
  // With a limit that the whole would only just fit in, nothing would be left for the rest of the program.
  const bool is_limited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  void* mapping = is_limited ? MAP_FAILED : map_zeros(nullptr, kTotalSize, 0);
  if (mapping != MAP_FAILED) {
    base_ = static_cast<uint8_t*>(mapping);
  } else if (!find_sparse_base()) {
    throw Error("cannot reserve memory for the model; raise the limit with 'ulimit -v'");
  }
}

Memory::~Memory() {
  for (const Region& region : {heap_, static_, fixed_, scratch_, stack_})
    munmap(base_ + region.start, region.end - region.start);
}

/// The gaps are not reserved, so it lies far from where the system puts other mappings.
bool Memory::find_sparse_base() {
  constexpr uint64_t kFirstBase = uint64_t{1} << 45;
  constexpr uint64_t kSpacing = std::bit_ceil(kTotalSize);
  constexpr uint64_t kMostBases = 512;
  stack_size_ = kSparseStackSize;
  for (Region* region : {&heap_, &static_, &scratch_, &stack_}) region->end = region->start;
  for (uint64_t i = 0; i < kMostBases; ++i) {
    base_ = std::bit_cast<uint8_t*>(kFirstBase + i * kSpacing);
    if (!extend(heap_, sizeof(heap::HeapState))) continue;
    if (extend(scratch_, kScratchStart + stack_size_) && extend(stack_, kStackStart + stack_size_))
      return true;
    for (const Region& region : {heap_, scratch_}) munmap(base_ + region.start, region.end - region.start);
    break;
  }
  return false;
}

bool Memory::extend(Region& region, uint64_t end) {
  constexpr uint64_t kStep = 1 << 20;
  if (end + kSlack <= region.end) return true;
  const uint64_t size = (end + kSlack - region.end + kStep - 1) / kStep * kStep;
  void* mapping = map_zeros(base_ + region.end, size, MAP_FIXED_NOREPLACE);
  if (mapping == base_ + region.end) {
    region.end += size;
    return true;
  }
  // An old kernel takes the address as a hint.
  if (mapping != MAP_FAILED) munmap(mapping, size);
  return false;
}

uint8_t* Memory::reserve(uint64_t size, uint64_t alignment) {
  const uint64_t start = (static_top_ + alignment - 1) / alignment * alignment;
  if (start > static_end_ || size > static_end_ - start) {
    throw Error("the model needs more than " + std::to_string(kStaticSize >> 30) + " GiB of memory");
  }
  if (!extend(static_, start + size)) {
    throw Error("cannot reserve " + std::to_string((size >> 20) + 1) +
                " MiB more for the model; raise the limit with 'ulimit -v'");
  }
  static_top_ = start + size;
  return base_ + start;
}

uint8_t* Memory::reserve_fixed(uint64_t size) {
  if (size >= kStaticSize || fixed_start(size) < static_top_)
    throw Error("the model needs more than " + std::to_string(kStaticSize >> 30) + " GiB of memory");
  static_end_ = fixed_start(size);
  if (static_.end < kScratchStart) {
    fixed_ = {static_end_, static_end_};
    if (!extend(fixed_, static_end_ + size))
      throw Error("cannot reserve memory for the model; raise the limit with 'ulimit -v'");
  }
  return base_ + static_end_;
}

int64_t Memory::allocate(uint64_t size) {
  if (size > heap::kHeapLimit) return 0;
  heap::HeapState& state = heap::state_of(base_);
  const uint32_t size_class = heap::size_class_of(size);
  uint32_t handle = state.free_lists[size_class];
  if (heap::is_free_object(base_, handle, size_class)) {
    state.free_lists[size_class] = heap::header_of(base_, handle).next_free;
    std::memset(base_ + handle, 0, size);
  } else {
    uint64_t start = std::max<uint64_t>(state.top, sizeof state);
    if (share_.count > 1)
      start = share_.find_room(start, sizeof(heap::ObjectHeader) + heap::capacity_of(size_class));
    start += sizeof(heap::ObjectHeader);
    if (const uint64_t end = start + heap::capacity_of(size_class);
        end > heap::kHeapLimit || !extend(heap_, end))
      return 0;
    handle = static_cast<uint32_t>(start);
    state.magic = heap::kHeapMagic;
    state.top = static_cast<uint32_t>(start + heap::capacity_of(size_class));
  }
  heap::header_of(base_, handle) = {heap::scramble(handle) ^ size_class ^ heap::kLiveTag, 0};
  return handle;
}

bool Memory::free(int64_t handle) {
  heap::HeapState& state = heap::state_of(base_);
  if (!heap::may_be_object(state, handle)) return false;
  const auto object = static_cast<uint32_t>(handle);
  heap::ObjectHeader& header = heap::header_of(base_, object);
  const uint32_t size_class = header.tag ^ heap::scramble(object) ^ heap::kLiveTag;
  if (size_class >= heap::kSizeClasses) return false;
  header = {header.tag ^ heap::kLiveTag, state.free_lists[size_class]};
  state.free_lists[size_class] = object;
  return true;
}

std::string_view Memory::heap() const {
  return {reinterpret_cast<const char*>(base_), heap::state_of(base_).top};
}

void Memory::restore_heap(std::string_view bytes) {
  if (!is_heap_image(bytes)) throw Error("the stored heap is damaged");
  if (!extend(heap_, bytes.size())) throw Error("there is no memory for the stored heap");
  const uint64_t used = heap::state_of(base_).top;
  if (used > bytes.size()) std::memset(base_ + bytes.size(), 0, used - bytes.size());
  if (!bytes.empty()) std::memcpy(base_, bytes.data(), bytes.size());
}

bool is_heap_image(std::string_view bytes) {
  if (bytes.empty()) return true;
  if (bytes.size() < sizeof(heap::HeapState) || bytes.size() > heap::kHeapLimit || bytes.size() % 8 != 0)
    return false;
  heap::HeapState state{};
  std::memcpy(&state, bytes.data(), sizeof state);
  return state.magic == heap::kHeapMagic && state.top == bytes.size();
}

}  // namespace vcomp::ivf
