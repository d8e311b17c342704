#include "runtime/kernel/zeroed.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <new>

namespace vcomp::runtime {

void* map_zeros(size_t size) {
  if (size == 0) return nullptr;
  void* start =
      mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  return start;
}

void unmap(void* start, size_t size) {
  if (start != nullptr) munmap(start, size);
}

void release_pages(void* start, size_t size) {
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  const size_t skipped = -reinterpret_cast<uintptr_t>(start) % page;
  if (size >= skipped + page) {
    madvise(static_cast<char*>(start) + skipped, (size - skipped) / page * page, MADV_DONTNEED);
  }
}

void expect_dense_use(void* start, size_t size) {
  constexpr size_t kHugePage = 2 << 20;
  const size_t skipped = -reinterpret_cast<uintptr_t>(start) % kHugePage;
  if (size >= skipped + kHugePage) {
    madvise(static_cast<char*>(start) + skipped, (size - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
}

void copy_sparsely(void* to, const void* from, size_t size) {
  constexpr size_t kStep = 4096;
  for (size_t at = 0; at < size; at += kStep) {
    char* target = static_cast<char*>(to) + at;
    const char* source = static_cast<const char*>(from) + at;
    const size_t length = std::min(kStep, size - at);
    if (std::memcmp(target, source, length) != 0) std::memcpy(target, source, length);
  }
}

}  // namespace vcomp::runtime
