// The elements of the binary file. An Encoder and a Decoder take the same calls, in the same order.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "ivf/error.h"

namespace vcomp::ivf {

class Encoder {
 public:
  explicit Encoder(std::string& out) : out_(out) {}

  template <class... T>
  void numbers(const T&... values) {
    (put(std::is_signed_v<T> ? zigzag(static_cast<int64_t>(values)) : static_cast<uint64_t>(values)), ...);
  }
  /// Values that are often kNone.
  void indices(const auto&... values) { (put(static_cast<uint32_t>(values + 1)), ...); }

  void bytes(std::string_view text) {
    put(text.size());
    out_ += text;
  }

  /// Bytes that may have long runs of one value.
  void runs(std::string_view text) {
    constexpr size_t kShortestRun = 16;
    put(text.size());
    size_t done = 0;
    for (size_t start = 0; start < text.size();) {
      const size_t end = std::min(text.find_first_not_of(text[start], start), text.size());
      if (end - start >= kShortestRun || end == text.size()) {
        bytes(text.substr(done, start + 1 - done));
        put(end - start - 1);
        done = end;
      }
      start = end;
    }
  }

  void list(const auto& rows, auto transfer) {
    put(rows.size());
    for (const auto& row : rows) transfer(row);
  }
  void list(const auto& values) {
    list(values, [&](auto value) { numbers(value); });
  }

  /// Each row is a mask of the columns that differ from the row before, then those differences.
  void table(const auto& rows, auto columns_of) {
    std::array<uint32_t, std::tuple_size_v<decltype(columns_of(rows[0]))>> last{};
    list(rows, [&](const auto& row) {
      const auto now = std::apply(
          [](auto... columns) { return std::array{static_cast<uint32_t>(columns)...}; }, columns_of(row));
      uint64_t mask = 0;
      for (size_t i = 0; i < now.size(); ++i) mask |= uint64_t{now[i] != last[i]} << i;
      put(mask);
      for (size_t i = 0; i < now.size(); ++i) {
        if (now[i] != last[i]) put(zigzag(static_cast<int32_t>(now[i] - last[i])));
      }
      last = now;
    });
  }

 private:
  static uint64_t zigzag(int64_t value) {
    return static_cast<uint64_t>(value) << 1 ^ static_cast<uint64_t>(value >> 63);
  }

  void put(uint64_t value) {
    for (; value >= 0x80; value >>= 7) out_ += static_cast<char>(value | 0x80);
    out_ += static_cast<char>(value);
  }

  std::string& out_;
};

/// Throws Error if the bytes run out or make no sense.
class Decoder {
 public:
  explicit Decoder(std::string_view in) : next_(in.data()), end_(in.data() + in.size()) {}

  [[noreturn]] static void refuse() { throw Error("the IVF file is damaged"); }
  [[nodiscard]] bool at_end() const { return next_ == end_; }

  template <class... T>
  void numbers(T&... values) {
    ((values = static_cast<T>(std::is_signed_v<T> ? unzigzag(get()) : get())), ...);
  }
  void indices(auto&... values) { ((values = static_cast<uint32_t>(get() - 1)), ...); }

  void bytes(std::string& text) { text = take(); }

  void runs(std::string& text) {
    const uint64_t size = get();
    if (size > UINT32_MAX) refuse();
    text.reserve(size);
    while (text.size() < size) {
      const std::string_view part = take();
      const uint64_t repeats = get();
      if (part.empty() || repeats > size || text.size() + part.size() + repeats > size) refuse();
      text.append(part).append(repeats, part.back());
    }
  }

  void list(auto& rows, auto transfer) {
    const size_t size = count();
    rows.reserve(size);
    for (size_t i = 0; i < size; ++i) transfer(rows.emplace_back());
  }
  void list(auto& values) {
    list(values, [&](auto& value) { numbers(value); });
  }

  void table(auto& rows, auto columns_of) {
    std::array<uint32_t, std::tuple_size_v<decltype(columns_of(rows[0]))>> last{};
    list(rows, [&](auto& row) {
      const uint64_t mask = get();
      size_t index = 0;
      const auto read = [&]<class T>(T& column) {
        if ((mask >> index & 1) != 0) last[index] += static_cast<uint32_t>(unzigzag(get()));
        column = static_cast<T>(last[index++]);
      };
      std::apply([&](auto&... columns) { (read(columns), ...); }, columns_of(row));
    });
  }

 private:
  static uint64_t unzigzag(uint64_t value) { return value >> 1 ^ (0 - (value & 1)); }

  uint64_t get() {
    uint64_t value = 0;
    for (int shift = 0; shift < 64 && next_ != end_; shift += 7) {
      const auto byte = static_cast<uint8_t>(*next_++);
      value |= uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return value;
    }
    refuse();
  }

  /// Each thing counted takes at least a byte, which bounds what a damaged file can make us allocate.
  size_t count() {
    const uint64_t size = get();
    if (size > static_cast<uint64_t>(end_ - next_)) refuse();
    return size;
  }

  std::string_view take() {
    const size_t size = count();
    next_ += size;
    return {next_ - size, size};
  }

  const char* next_;
  const char* end_;
};

}  // namespace vcomp::ivf
