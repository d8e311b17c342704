// Builds Kernels for the instruction set of the file that includes this.
#pragma once

#include "lib/native/native.h"
#include "tests/lib/forms/kernels.h"

namespace vcomp::native::test {

constexpr int64_t kRunTime = -1;

template <int64_t fixed>
[[gnu::always_inline]] static inline int64_t length_of(int64_t length) {
  return fixed == kRunTime ? length : fixed;
}

template <int64_t fixed>
static constexpr Kernels instantiate() {
#define N length_of<fixed>(n)
  return {
      fixed,
      [](int64_t n, Out to, In a, In b, int64_t kind) { gate(to, N, a, N, b, N, kind); },
      [](int64_t n, Out to, In a, int64_t b, int64_t kind) { gate_scalar(to, N, a, N, b, kind); },
      [](int64_t n, Out to, In a, int64_t mapping) { map(to, N, a, N, mapping); },
      [](int64_t n, In a, int64_t kind) { return reduce(a, N, kind); },
      [](int64_t n, In a) { return has_unknown(a, N); },
      [](int64_t n, In a, In b) { return match(a, N, b, N); },
      [](int64_t n, Out to, int64_t operation, In a, bool a_signed, In b, bool b_signed) {
        calculate(to, N, operation, a, N, a_signed, b, short_length(N), b_signed);
      },
      [](int64_t n, Out to, int64_t operation, In a, bool a_signed, In b, bool b_signed) {
        calculate(to, 2 * N, operation, a, N, a_signed, b, short_length(N), b_signed);
      },
      [](int64_t n, Out to, In a, bool negate, int64_t amount) {
        offset(to, N, a, N, false, negate, amount);
      },
      [](int64_t n, Out to, int64_t value) { from_integer(to, N, value); },
      [](int64_t n, In a, bool a_signed, In b, bool b_signed) {
        return compare(a, N, a_signed, b, short_length(N), b_signed);
      },
      [](int64_t n, In a, bool is_signed, int64_t b) { return compare_integer(a, N, is_signed, b); },
      [](int64_t n, In a, bool is_signed) { return to_integer(a, N, is_signed); },
      [](int64_t n, Out to, In a, int64_t count, bool keeps_sign) { shift(to, N, a, N, count, keeps_sign); },
      [](int64_t n, Out to, In a, int64_t count) { rotate(to, N, a, N, count); },
      [](int64_t n, Out to, In a, bool keeps_sign) { shift(to, N, a, N, -3, keeps_sign); },
      [](int64_t n, Out to, In a) { rotate(to, N, a, N, 3); },
  };
#undef N
}

static constexpr Kernels kFixedKernels[] = {instantiate<0>(),  instantiate<1>(),  instantiate<7>(),
                                            instantiate<16>(), instantiate<29>(), instantiate<32>(),
                                            instantiate<58>(), instantiate<64>(), instantiate<100>()};

}  // namespace vcomp::native::test
