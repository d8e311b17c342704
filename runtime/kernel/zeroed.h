// An array that starts as zeros and costs memory only where it is written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace vcomp::runtime {

/// Throws std::bad_alloc.
void* map_zeros(size_t size);
void unmap(void* start, size_t size);
/// Gives whole pages back to the system; they read as zeros afterwards.
void release_pages(void* start, size_t size);
/// Says that every page will be written, so that a large range takes few page faults.
void expect_dense_use(void* start, size_t size);
/// Writes only the pages that differ, so that zeros copied over zeros stay free.
void copy_sparsely(void* to, const void* from, size_t size);

template <typename T>
class Zeroed {
 public:
  Zeroed() = default;
  explicit Zeroed(size_t count) : items_(static_cast<T*>(map_zeros(count * sizeof(T)))), count_(count) {}
  Zeroed(const T* items, size_t count) : Zeroed(count) { copy_sparsely(items_, items, count * sizeof(T)); }
  Zeroed(const Zeroed& other) : Zeroed(other.items_, other.count_) {}
  Zeroed(Zeroed&& other) noexcept
      : items_(std::exchange(other.items_, nullptr)), count_(std::exchange(other.count_, 0)) {}
  Zeroed& operator=(Zeroed other) noexcept {
    std::swap(items_, other.items_);
    std::swap(count_, other.count_);
    return *this;
  }
  ~Zeroed() { unmap(items_, count_ * sizeof(T)); }

  T& operator[](size_t index) { return items_[index]; }
  const T& operator[](size_t index) const { return items_[index]; }
  T* data() { return items_; }
  [[nodiscard]] const T* data() const { return items_; }
  [[nodiscard]] size_t size() const { return count_; }

 private:
  T* items_ = nullptr;
  size_t count_ = 0;
};

}  // namespace vcomp::runtime
