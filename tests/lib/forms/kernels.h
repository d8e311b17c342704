// The inline kernels as generated code sees them: compiled with constant lengths, for one instruction set.
#pragma once

#include <cstdint>
#include <span>

namespace vcomp::native::test {

using In = const uint8_t*;
using Out = uint8_t*;

// Each takes `length` first, and all but the run-time form replace it with a constant.
struct Kernels {
  int64_t length;
  void (*gate)(int64_t, Out, In, In, int64_t kind);
  void (*gate_scalar)(int64_t, Out, In, int64_t right, int64_t kind);
  void (*map)(int64_t, Out, In, int64_t mapping);
  int64_t (*reduce)(int64_t, In, int64_t kind);
  int64_t (*has_unknown)(int64_t, In);
  int64_t (*match)(int64_t, In, In);
  // The right operand has short_length(length) elements; the result has `length`, or twice that.
  void (*calculate)(int64_t, Out, int64_t operation, In, bool, In, bool);
  void (*calculate_long)(int64_t, Out, int64_t operation, In, bool, In, bool);
  void (*offset)(int64_t, Out, In, bool negate, int64_t amount);
  void (*from_integer)(int64_t, Out, int64_t value);
  int64_t (*compare)(int64_t, In, bool, In, bool);
  int64_t (*compare_integer)(int64_t, In, bool, int64_t right);
  int64_t (*to_integer)(int64_t, In, bool);
  void (*shift)(int64_t, Out, In, int64_t count, bool keeps_sign);
  void (*rotate)(int64_t, Out, In, int64_t count);
  void (*shift_right_3)(int64_t, Out, In, bool keeps_sign);
  void (*rotate_left_3)(int64_t, Out, In);
};

constexpr int64_t short_length(int64_t length) { return length == 64 ? 64 : length - length / 3; }

std::span<const Kernels> portable_kernels();
// Only for a processor that has AVX2.
std::span<const Kernels> avx2_kernels();
Kernels run_time_kernels(int64_t length);

}  // namespace vcomp::native::test
