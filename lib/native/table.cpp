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
    // logic.h
    KERNEL(gate),
    KERNEL(gate_scalar),
    KERNEL(map),
    KERNEL(reduce),
    KERNEL(has_unknown),
    KERNEL(match),
    KERNEL(resolve),
    // arithmetic.h
    KERNEL(calculate),
    KERNEL(offset),
    KERNEL(from_integer),
    KERNEL(compare),
    KERNEL(compare_integer),
    KERNEL(to_integer),
    // shift.h
    KERNEL(shift),
    KERNEL(rotate),
    KERNEL(resize),
    // text.h
    KERNEL(quotient_length),
    KERNEL(format_quotient),
    KERNEL(real_length),
    KERNEL(format_real),
    KERNEL(printf_length),
    KERNEL(format_printf),
    KERNEL(format_logic),
    KERNEL(format_bits),
    KERNEL(is_scaled),
    KERNEL(parse_scaled),
    KERNEL(is_real),
    KERNEL(parse_real),
    KERNEL(find_name),
    // real.h
    KERNEL(round_up),
    KERNEL(round_down),
    KERNEL(round_nearest),
    KERNEL(round_inward),
    KERNEL(square_root),
    KERNEL(cube_root),
    KERNEL(exponential),
    KERNEL(natural_log),
    KERNEL(binary_log),
    KERNEL(decimal_log),
    KERNEL(sine),
    KERNEL(cosine),
    KERNEL(tangent),
    KERNEL(arc_sine),
    KERNEL(arc_cosine),
    KERNEL(hyperbolic_sine),
    KERNEL(hyperbolic_cosine),
    KERNEL(hyperbolic_tangent),
    KERNEL(area_sine),
    KERNEL(area_cosine),
    KERNEL(area_tangent),
    KERNEL(arc_tangent),
    KERNEL(power),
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
