// Plain values in a batch. All ranks run the same program, so the values keep their form in memory.
#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace vcomp::runtime {

class ByteWriter {
 public:
  ByteWriter() = default;
  ByteWriter(ByteWriter&& other) noexcept { *this = std::move(other); }
  ByteWriter& operator=(ByteWriter&& other) noexcept {
    std::swap(bytes_, other.bytes_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }

  /// Room for `size` more bytes, which the caller fills.
  char* extend(size_t size) {
    if (size_ + size > capacity_) [[unlikely]]
      grow(size);
    size_ += size;
    return bytes_.get() + size_ - size;
  }
  void append(const void* from, size_t size) {
    if (size != 0) std::memcpy(extend(size), from, size);
  }
  void append(std::string_view bytes) { append(bytes.data(), bytes.size()); }
  template <typename... Values>
  void put(const Values&... values) {
    static_assert((std::is_trivially_copyable_v<Values> && ...));
    (append(&values, sizeof values), ...);
  }
  void put_sized(std::string_view bytes) {
    put(bytes.size());
    append(bytes);
  }
  template <typename Value>
  void put_list(std::span<const Value> list) {
    put_sized({reinterpret_cast<const char*>(list.data()), list.size_bytes()});
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.get(), size_}; }
  [[nodiscard]] size_t size() const { return size_; }
  void clear() { size_ = 0; }
  void truncate(size_t size) { size_ = size; }
  void drop_front(size_t size) {
    size_ -= size;
    if (size_ != 0) std::memmove(bytes_.get(), bytes_.get() + size, size_);
  }

 private:
  [[gnu::noinline]] void grow(size_t more) {
    capacity_ = std::max<size_t>(2 * (size_ + more), 256);
    auto larger = std::make_unique_for_overwrite<char[]>(capacity_);  // NOLINT(modernize-avoid-c-arrays)
    if (size_ != 0) std::memcpy(larger.get(), bytes_.get(), size_);
    bytes_ = std::move(larger);
  }

  std::unique_ptr<char[]> bytes_;  // NOLINT(modernize-avoid-c-arrays)
  size_t size_ = 0;
  size_t capacity_ = 0;
};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(size_t size) {
    const std::string_view taken(rest_.data(), size);
    rest_.remove_prefix(size);
    return taken;
  }
  template <typename Value>
  Value get() {
    Value value;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }
  std::string_view take_sized() { return take(get<size_t>()); }
  template <typename Value>
  std::vector<Value> get_list() {
    const std::string_view bytes = take_sized();
    std::vector<Value> list(bytes.size() / sizeof(Value));
    if (!bytes.empty()) std::memcpy(list.data(), bytes.data(), bytes.size());
    return list;
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool done() const { return rest_.empty(); }

 private:
  std::string_view rest_;
};

}  // namespace vcomp::runtime
