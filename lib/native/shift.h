// Shifts, rotations and resizing. They move elements without reading them, so metavalues survive.
#pragma once

#include "lib/native/bytes.h"

namespace vcomp::native {
namespace moves {

VCOMP_KERNEL int64_t clamp(int64_t count, int64_t length) {
  return count > length ? length : count < -length ? -length : count;
}

VCOMP_KERNEL int64_t wrap(int64_t count, int64_t length) {
  if ((length & (length - 1)) == 0) return count & (length - 1);
  return count % length < 0 ? count % length + length : count % length;
}

// `count` has been clamped; `left_fill` enters on a shift to the right.
VCOMP_KERNEL void shift_by_copying(uint8_t* result, const uint8_t* value, int64_t length, int64_t count,
                                   uint8_t left_fill) {
  if (count >= 0) {
    bytes::copy(result, value + count, length - count);
    bytes::fill(result + length - count, count, Zero);
  } else {
    bytes::fill(result, -count, left_fill);
    bytes::copy(result - count, value, length + count);
  }
}

#ifdef __AVX2__
constexpr bytes::Block32 kPositions = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                                       16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};

// Rotates in registers: a wide load of narrower stores would stall.
VCOMP_KERNEL bytes::Block32 rotate_32(const uint8_t* value, int64_t count) {
  using namespace bytes;
  const auto words = load<Words4>(value);
  const Block32 source = (kPositions + (signed char)count) & 31;
  const Block32 near = shuffle(Block32(words), source);
  const Block32 far = shuffle(Block32(Words4{words[2], words[3], words[0], words[1]}), source);
  const Block32 same_half = Block32(((source ^ kPositions) & 16) == 0);
  return (near & same_half) | (far & ~same_half);
}

VCOMP_KERNEL bytes::Block32 shift_32(const uint8_t* value, int64_t count, uint8_t left_fill) {
  using namespace bytes;
  const Block32 inside = Block32(((kPositions + (signed char)count) & -32) == 0);
  const signed char filler = count < 0 ? left_fill : uint8_t{Zero};
  return (rotate_32(value, count) & inside) | (filler & ~inside);
}
#endif

}  // namespace moves

namespace general {
void shift(uint8_t* result, const uint8_t* value, int64_t length, int64_t count, uint8_t left_fill);
void rotate(uint8_t* result, const uint8_t* value, int64_t length, int64_t count);
}  // namespace general

// Shifts left, or right if `count` is negative. The result is as long as the value.
VCOMP_KERNEL void shift(uint8_t* result, int64_t length, const uint8_t* value, int64_t, int64_t count,
                        int64_t keeps_sign) {
  if (length == 0) return;
  const uint8_t left_fill = keeps_sign ? value[0] : uint8_t{Zero};
  if (!VCOMP_FOLDS_WITHIN(length, 128)) return general::shift(result, value, length, count, left_fill);
  count = moves::clamp(count, length);
#ifdef __AVX2__
  if (length == 32) return bytes::store(result, moves::shift_32(value, count, left_fill));
#endif
  if (VCOMP_FOLDS(count)) return moves::shift_by_copying(result, value, length, count, left_fill);
  // A window on the padded value needs only copies of constant length.
  uint8_t padded[3 * 128];
  bytes::fill(padded, length, left_fill);
  bytes::copy(padded + length, value, length);
  bytes::fill(padded + 2 * length, length, Zero);
  bytes::copy(result, padded + length + count, length);
}

// Rotates left, or right if `count` is negative.
VCOMP_KERNEL void rotate(uint8_t* result, int64_t length, const uint8_t* value, int64_t, int64_t count) {
  if (length == 0) return;
  if (!VCOMP_FOLDS_WITHIN(length, 128)) return general::rotate(result, value, length, count);
  count = moves::wrap(count, length);
#ifdef __AVX2__
  if (length == 32) return bytes::store(result, moves::rotate_32(value, count));
#endif
  if (VCOMP_FOLDS(count)) {
    bytes::copy(result, value + count, length - count);
    return bytes::copy(result + length - count, value, count);
  }
  uint8_t doubled[2 * 128];
  bytes::copy(doubled, value, length);
  bytes::copy(doubled + length, value, length);
  bytes::copy(result, doubled + count, length);
}

// Extends or truncates on the left. As in numeric_std, a signed value keeps its sign either way.
VCOMP_KERNEL void resize(uint8_t* result, int64_t length, const uint8_t* value, int64_t value_length,
                         int64_t is_signed) {
  const bool has_sign = is_signed && value_length > 0 && length > 0;
  const int64_t kept = length < value_length ? length : value_length;
  bytes::fill(result, length - kept, has_sign ? value[0] : uint8_t{Zero});
  bytes::copy(result + length - kept, value + value_length - kept, kept);
  if (has_sign && length < value_length) result[0] = value[0];
}

}  // namespace vcomp::native
