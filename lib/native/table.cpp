#include "lib/native/table.h"

#include <algorithm>
#include <array>
#include <bit>
#include <type_traits>
#include <utility>

#include "lib/native/native.h"

namespace vcomp::native {
namespace {

template <class T>
constexpr char signature_letter() {
  if constexpr (std::is_void_v<T>) return 'v';
  if constexpr (std::is_same_v<T, int64_t>) return 'i';
  if constexpr (std::is_same_v<T, double>) return 'r';
  if constexpr (std::is_same_v<T, const uint8_t*>) return 'c';
  if constexpr (std::is_same_v<T, uint8_t*>) return 'p';
  return '\0';
}

template <auto kernel>
struct Binding;

template <class Result, class... Parameters, Result (*kernel)(Parameters...)>
struct Binding<kernel> {
  static_assert(signature_letter<Result>() && (signature_letter<Parameters>() && ...),
                "a kernel's parameters and result must fit in cells");
  static constexpr char kSignature[] = {signature_letter<Result>(), signature_letter<Parameters>()..., '\0'};

  template <size_t... index>
  static int64_t call_with(const int64_t* arguments, std::index_sequence<index...>) {
    if constexpr (std::is_void_v<Result>) {
      kernel(std::bit_cast<Parameters>(arguments[index])...);
      return 0;
    } else {
      return std::bit_cast<int64_t>(kernel(std::bit_cast<Parameters>(arguments[index])...));
    }
  }

  static int64_t call(const int64_t* arguments) {
    return call_with(arguments, std::index_sequence_for<Parameters...>());
  }
};

#define KERNEL(name) \
  Entry { #name, Binding < name> ::kSignature, Binding < name> ::call }

constexpr std::array kEntries = {
    KERNEL(square_root),
};

#undef KERNEL

}  // namespace

const Entry* find(std::string_view name) {
  const auto entry = std::find_if(kEntries.begin(), kEntries.end(),
                                  [&](const Entry& candidate) { return candidate.name == name; });
  return entry == kEntries.end() ? nullptr : &*entry;
}

std::span<const Entry> entries() { return kEntries; }

}  // namespace vcomp::native
