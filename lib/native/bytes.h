// Loads, stores and table look-ups on runs of one-byte elements: the base of the inline kernels.
#pragma once

#include <stdint.h>

// Internal linkage keeps the AVX2 and the portable form of a kernel apart in one program.
#define VCOMP_KERNEL [[gnu::always_inline]] static inline

// Kernels expand in line only where their lengths fold; otherwise they call their namesake in `general`.
#ifdef __OPTIMIZE__
#define VCOMP_FOLDS(expression) __builtin_constant_p(expression)
#else
#define VCOMP_FOLDS(expression) false
#endif
#define VCOMP_FOLDS_WITHIN(length, limit) (VCOMP_FOLDS(length) && (length) <= (limit))

namespace vcomp::native {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the kernels assume little-endian words");

// The positions of std_ulogic's values. Bit 1 is set in exactly those that stand for a binary digit
// ('0', '1', 'L', 'H'), and bit 0 is then the digit.
enum Logic : uint8_t { U, X, Zero, One, Z, W, L, H, DontCare };

// The longest vector whose elementwise operations are expanded in line.
constexpr int64_t kInlineLength = 256;

namespace bytes {

constexpr uint64_t kEachByte = 0x0101010101010101;

using Block16 = signed char __attribute__((vector_size(16)));
using Words2 = uint64_t __attribute__((vector_size(16)));

template <class T>
VCOMP_KERNEL T load(const uint8_t* from) {
  T value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
VCOMP_KERNEL void store(uint8_t* to, T value) {
  __builtin_memcpy(to, &value, sizeof value);
}

VCOMP_KERNEL void copy(uint8_t* to, const uint8_t* from, int64_t count) {
  if (count > 0) __builtin_memcpy(to, from, count);
}

VCOMP_KERNEL void fill(uint8_t* to, int64_t count, uint8_t value) {
  if (count > 0) __builtin_memset(to, value, count);
}

// Short runs move in falling powers of two, so that each load meets the one store that wrote it.
// `count` is at most 8; the rest of the word is zero.
VCOMP_KERNEL uint64_t load_word(const uint8_t* from, int64_t count) {
  if (count == 8) return load<uint64_t>(from);
  uint64_t word = count & 4 ? load<uint32_t>(from) : 0;
  if (count & 2) word |= uint64_t{load<uint16_t>(from + (count & 4))} << 8 * (count & 4);
  if (count & 1) word |= uint64_t{from[count & 6]} << 8 * (count & 6);
  return word;
}

VCOMP_KERNEL void store_word(uint8_t* to, int64_t count, uint64_t word) {
  if (count == 8) return store(to, word);
  if (count & 4) store(to, uint32_t(word));
  if (count & 2) store(to + (count & 4), uint16_t(word >> 8 * (count & 4)));
  if (count & 1) to[count & 6] = uint8_t(word >> 8 * (count & 6));
}

// `count` is below 16; the rest of the block is `padding`.
VCOMP_KERNEL Block16 load_part(const uint8_t* from, int64_t count, uint8_t padding) {
  const uint64_t padded = padding * kEachByte;
  const uint64_t last = load_word(from + (count & 8), count & 7) | padded << 8 * (count & 7);
  return Block16(count & 8 ? Words2{load<uint64_t>(from), last} : Words2{last, padded});
}

VCOMP_KERNEL void store_part(uint8_t* to, int64_t count, Block16 block) {
  if (count & 8) store(to, Words2(block)[0]);
  store_word(to + (count & 8), count & 7, count & 8 ? Words2(block)[1] : Words2(block)[0]);
}

#ifdef __AVX2__
using Block32 = signed char __attribute__((vector_size(32)));
using Words4 = uint64_t __attribute__((vector_size(32)));
using Chars16 = char __attribute__((vector_size(16)));
using Chars32 = char __attribute__((vector_size(32)));

// Each byte of the result is the one that `index` selects from the same half of `table`.
VCOMP_KERNEL Block32 shuffle(Block32 table, Block32 index) {
  return Block32(__builtin_ia32_pshufb256(Chars32(table), Chars32(index)));
}

VCOMP_KERNEL Block16 look_up(Block16 table, Block16 index) {
  return Block16(__builtin_ia32_pshufb128(Chars16(table), Chars16(index)));
}

VCOMP_KERNEL Block32 look_up(Block16 table, Block32 index) {
  const Words2 words = Words2(table);
  return shuffle(Block32(Words4{words[0], words[1], words[0], words[1]}), index);
}

// Gathers the given bit of every byte; the first byte's lands lowest.
VCOMP_KERNEL uint32_t gather(Block16 block, int bit) {
  return __builtin_ia32_pmovmskb128(Chars16(Words2(block) << (7 - bit)));
}

VCOMP_KERNEL uint32_t gather(Block32 block, int bit) {
  return __builtin_ia32_pmovmskb256(Chars32(Words4(block) << (7 - bit)));
}
#endif

// result[i] = operation(left[i], right[i]), a block at a time.
template <class Operation>
VCOMP_KERNEL void transform(uint8_t* result, const uint8_t* left, const uint8_t* right, int64_t length,
                            Operation operation) {
  int64_t at = 0;
#ifdef __AVX2__
  for (; at + 32 <= length; at += 32) {
    store(result + at, operation(load<Block32>(left + at), load<Block32>(right + at)));
  }
#endif
  for (; at + 16 <= length; at += 16) {
    store(result + at, operation(load<Block16>(left + at), load<Block16>(right + at)));
  }
  if (const int64_t rest = length & 15) {
    store_part(result + at, rest, operation(load_part(left + at, rest, 0), load_part(right + at, rest, 0)));
  }
}

// The bitwise or of every operation(left[i], right[i]), which must be 0 for `padding`.
template <class Operation>
VCOMP_KERNEL uint8_t accumulate(const uint8_t* left, const uint8_t* right, int64_t length, uint8_t padding,
                                Operation operation) {
  Block16 sum = {};
  int64_t at = 0;
  for (; at + 16 <= length; at += 16) sum |= operation(load<Block16>(left + at), load<Block16>(right + at));
  if (const int64_t rest = length & 15) {
    sum |= operation(load_part(left + at, rest, padding), load_part(right + at, rest, padding));
  }
  uint64_t word = Words2(sum)[0] | Words2(sum)[1];
  word |= word >> 32;
  word |= word >> 16;
  return uint8_t(word | word >> 8);
}

}  // namespace bytes
}  // namespace vcomp::native
