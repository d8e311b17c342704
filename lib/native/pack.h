// Converts between up to 64 std_ulogic elements, most significant first, and a machine word.
#pragma once

#include "lib/native/bytes.h"

namespace vcomp::native::word {

struct Packed {
  uint64_t bits;
  // Not zero when some element is no binary digit; `bits` then means nothing.
  uint64_t unknown;
};

// Multiplying by this moves bit 0 of byte i to bit 63 - i, or bit 7 - i to the top of byte i, with no
// carries.
constexpr uint64_t kDiagonal = 0x8040201008040201;

VCOMP_KERNEL void append_few(Packed& packed, const uint8_t* from, int64_t count) {
  const uint64_t elements = bytes::load_word(from, count);
  packed.bits = packed.bits << count | (elements & bytes::kEachByte) * kDiagonal >> (64 - count);
  packed.unknown |= ~elements & 2 * bytes::kEachByte >> (64 - 8 * count);
}

// Writes the top `count` bits, 8 at most.
VCOMP_KERNEL void spread_few(uint8_t* to, int64_t count, uint64_t bits) {
  const uint64_t digits = (bits >> 56) * kDiagonal >> 7 & bytes::kEachByte;
  bytes::store_word(to, count, digits | Zero * bytes::kEachByte);
}

#ifdef __AVX2__
constexpr bytes::Block16 kReversed = {15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0};
constexpr uint64_t kBitOfByte = 0x0102040810204080;

// `count` is 16 at most.
VCOMP_KERNEL void append_16(Packed& packed, const uint8_t* from, int64_t count) {
  const auto block = count == 16 ? bytes::load<bytes::Block16>(from) : bytes::load_part(from, count, 0);
  packed.bits = packed.bits << count | bytes::gather(bytes::look_up(block, kReversed), 0) >> (16 - count);
  packed.unknown |= bytes::gather(block, 1) ^ 0xffff >> (16 - count);
}

VCOMP_KERNEL void append_32(Packed& packed, const uint8_t* from) {
  const auto block = bytes::load<bytes::Block32>(from);
  const auto order = bytes::Words2(kReversed);
  const auto reversed = bytes::Block32(bytes::Words4{order[0], order[1], order[0], order[1]});
  const uint32_t halves = bytes::gather(bytes::shuffle(block, reversed), 0);
  packed.bits = packed.bits << 32 | uint32_t(halves << 16 | halves >> 16);
  packed.unknown |= uint32_t(~bytes::gather(block, 1));
}

VCOMP_KERNEL bytes::Block16 spread_16(uint64_t bits) {
  using namespace bytes;
  const Block16 copies = look_up(Block16(Words2{bits, 0}), Block16(Words2{7 * kEachByte, 6 * kEachByte}));
  return Block16(Block16(Words2(copies) & kBitOfByte) == 0) + 3;
}

VCOMP_KERNEL void spread_32(uint8_t* to, uint64_t bits) {
  using namespace bytes;
  using Halves8 = uint32_t __attribute__((vector_size(32)));
  const Words4 source = {3 * kEachByte, 2 * kEachByte, kEachByte, 0};
  const Block32 copies = shuffle(Block32(Halves8{} + uint32_t(bits >> 32)), Block32(source));
  store(to, Block32(Block32(Words4(copies) & kBitOfByte) == 0) + 3);
}
#endif

VCOMP_KERNEL Packed pack(const uint8_t* from, int64_t length) {
  Packed packed = {0, 0};
#ifdef __AVX2__
  if (length >= 32) append_32(packed, from);
  if (length & 64) append_32(packed, from + 32);
  if (length & 16) append_16(packed, from + (length & 32), 16);
  if ((length & 15) > 8) {
    append_16(packed, from + (length & 48), length & 15);
  } else if (length & 15) {
    append_few(packed, from + (length & 48), length & 15);
  }
#else
  for (int64_t at = 0; at + 8 <= length; at += 8) append_few(packed, from + at, 8);
  if (length & 7) append_few(packed, from + (length & 56), length & 7);
#endif
  return packed;
}

// Writes the low `length` bits.
VCOMP_KERNEL void unpack(uint8_t* to, int64_t length, uint64_t bits) {
  bits <<= -length & 63;
#ifdef __AVX2__
  if (length >= 32) spread_32(to, bits);
  if (length & 64) spread_32(to + 32, bits << 32);
  if (length & 16) bytes::store(to + (length & 32), spread_16(bits << (length & 32)));
  if ((length & 15) > 8) {
    bytes::store_part(to + (length & 48), length & 15, spread_16(bits << (length & 48)));
  } else if (length & 15) {
    spread_few(to + (length & 48), length & 15, bits << (length & 48));
  }
#else
  for (int64_t at = 0; at + 8 <= length; at += 8) spread_few(to + at, 8, bits << at);
  if (length & 7) spread_few(to + (length & 56), length & 7, bits << (length & 56));
#endif
}

// The elements as a number, extended to 64 bits.
VCOMP_KERNEL Packed read(const uint8_t* from, int64_t length, bool is_signed) {
  Packed packed = pack(from, length);
  if (is_signed) packed.bits = int64_t(packed.bits << (-length & 63)) >> (-length & 63);
  return packed;
}

// An unknown number is all 'X'.
VCOMP_KERNEL void write(uint8_t* to, int64_t length, Packed packed) {
  if (__builtin_expect(packed.unknown != 0, false)) return bytes::fill(to, length, X);
  unpack(to, length, packed.bits);
}

}  // namespace vcomp::native::word
