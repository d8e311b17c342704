// The one header that generated code includes: the operations of IVF that C++ has no operator for.
#pragma once

#include "ivf/abi.h"
#include "lib/native/native.h"

namespace vcomp::generated {

using ivf::Context;
using ivf::Routine;

#define VCOMP_OP [[gnu::always_inline]] static inline
// Weak, since several cached objects may define the same function.
#define VCOMP_BODY extern "C" [[gnu::weak]] int64_t
#define unlikely(condition) __builtin_expect(condition, 0)

// Arguments, results and the values in a message travel in 64-bit cells.

VCOMP_OP int64_t real_cell(double value) { return __builtin_bit_cast(int64_t, value); }
VCOMP_OP double real_of(int64_t cell) { return __builtin_bit_cast(double, cell); }

// Failures are calls to one cold function, with their values in registers.

[[noreturn, gnu::cold, gnu::noinline, maybe_unused]] static void fail_with(Context& c, const Routine& self,
                                                                           uint32_t site,
                                                                           const int64_t* values,
                                                                           uint32_t count, uint32_t reals) {
  c.services.fail(c, self, site, values, count, reals);
  __builtin_trap();
}

template <uint32_t reals = 0, class... Cells>
[[noreturn, gnu::cold, gnu::noinline]] static void fail(Context& c, const Routine& self, uint32_t site,
                                                        Cells... cells) {
  const int64_t values[] = {int64_t(cells)..., 0};
  fail_with(c, self, site, values, sizeof...(cells), reals);
}

[[noreturn, gnu::cold, gnu::noinline, maybe_unused]] static void overflow(Context& c, const Routine& self,
                                                                          uint32_t site) {
  c.services.overflow(c, self, site);
  __builtin_trap();
}

// Arithmetic.

VCOMP_OP int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }
VCOMP_OP int64_t max(int64_t a, int64_t b) { return a < b ? b : a; }

VCOMP_OP int64_t mod(int64_t a, int64_t b) {
  if (b == -1) return 0;
  const int64_t rest = a % b;
  return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
}

VCOMP_OP int64_t rem(int64_t a, int64_t b) { return b == -1 ? 0 : a % b; }

static inline int64_t power(Context& c, const Routine& self, uint32_t site, int64_t base, int64_t exponent) {
  if (base == 2 && uint64_t(exponent) < 63) return int64_t{1} << exponent;
  int64_t result = 1;
  int64_t square = base;
  for (int64_t rest = exponent; rest > 0; rest >>= 1) {
    if (((rest & 1) != 0 && __builtin_mul_overflow(result, square, &result)) ||
        (rest > 1 && __builtin_mul_overflow(square, square, &square))) {
      fail(c, self, site, base, exponent);
    }
  }
  return result;
}

VCOMP_OP int64_t round_to_integer(Context& c, const Routine& self, uint32_t site, double value) {
  if (unlikely(!(value > -0x1p63 && value < 0x1p63))) fail<1>(c, self, site, real_cell(value));
  const auto whole = int64_t(value);
  const double fraction = value - double(whole);
  return whole + (fraction >= 0.5) - (fraction <= -0.5);
}

// Memory.

using I32 [[gnu::may_alias]] = int32_t;
using I64 [[gnu::may_alias]] = int64_t;
using F64 [[gnu::may_alias]] = double;

VCOMP_OP uint8_t* link(const Routine& self, int index) { return (uint8_t*)self.links[index]; }
VCOMP_OP int64_t pack(const uint8_t* from, int64_t size) {
  return int64_t(native::bytes::load_word(from, size));
}

static inline void repeat(uint8_t* to, int64_t size, const uint8_t* pattern, int64_t pattern_size) {
  if (size == 0) return;
  __builtin_memmove(to, pattern, pattern_size);
  for (int64_t done = pattern_size; done < size; done *= 2)
    __builtin_memcpy(to + done, to, min(done, size - done));
}

static inline int64_t compare_bytes(const uint8_t* a, int64_t a_size, const uint8_t* b, int64_t b_size) {
  const int order = __builtin_memcmp(a, b, min(a_size, b_size));
  return order != 0 ? (order > 0) - (order < 0) : (a_size > b_size) - (a_size < b_size);
}

VCOMP_OP uint8_t* scratch(Context& c, const Routine& self, uint32_t site, int64_t size) {
  const int64_t top = c.scratch_top;
  if (unlikely(uint64_t(size) > uint64_t(c.scratch_end - top))) overflow(c, self, site);
  c.scratch_top = top + ((size + 7) & -8);
  return c.memory + top;
}

/// Room for locals that are too large for the native stack. The body puts Context::stack_top back.
VCOMP_OP uint8_t* take_stack(Context& c, const Routine& self, int64_t size) {
  uint8_t* const start = c.stack_top;
  if (unlikely(size > c.stack_end - start)) overflow(c, self, 0);
  c.stack_top = start + size;
  return start;
}

// Calls.

/// Runs one activation in the interpreter.
extern "C" int64_t vcomp_interpret(Context& c, const Routine& self, void* data);

VCOMP_OP int64_t call(Context& c, const Routine& self, uint32_t site, int callee, void* data) {
  return ivf::call(c, self, site, *static_cast<const Routine*>(self.links[callee]), data);
}

}  // namespace vcomp::generated
