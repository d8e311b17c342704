// The unit in which signals are compared and updated: 32 aligned bytes, with a bit for each in a mask.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace vcomp::runtime {

inline constexpr uint32_t kChunkSize = 32;

using Mask = uint32_t;

struct alignas(16) Chunk {
  std::array<uint8_t, kChunkSize> bytes;
};

#ifdef __SSE2__
namespace sse {

inline __m128i half(const Chunk& chunk, size_t index) {
  return _mm_load_si128(reinterpret_cast<const __m128i*>(&chunk) + index);
}

/// All ones in each byte whose bit is set.
inline __m128i spread(Mask mask) {
  const __m128i bits = _mm_set1_epi64x(static_cast<int64_t>(0x8040201008040201));
  __m128i copies = _mm_cvtsi32_si128(static_cast<int>(mask));
  copies = _mm_unpacklo_epi8(copies, copies);
  copies = _mm_unpacklo_epi16(copies, copies);
  copies = _mm_unpacklo_epi32(copies, copies);
  return _mm_cmpeq_epi8(_mm_and_si128(copies, bits), bits);
}

}  // namespace sse

inline Mask differences(const Chunk& a, const Chunk& b) {
  const auto low = static_cast<Mask>(_mm_movemask_epi8(_mm_cmpeq_epi8(sse::half(a, 0), sse::half(b, 0))));
  const auto high = static_cast<Mask>(_mm_movemask_epi8(_mm_cmpeq_epi8(sse::half(a, 1), sse::half(b, 1))));
  return ~(low | high << 16);
}

inline void blend(Chunk& to, const Chunk& from, Mask mask) {
  for (size_t i = 0; i < 2; ++i) {
    const __m128i chosen = sse::spread(mask >> (16 * i));
    _mm_store_si128(
        reinterpret_cast<__m128i*>(&to) + i,
        _mm_or_si128(_mm_and_si128(chosen, sse::half(from, i)), _mm_andnot_si128(chosen, sse::half(to, i))));
  }
}
#else
inline Mask differences(const Chunk& a, const Chunk& b) {
  Mask mask = 0;
  for (uint32_t i = 0; i < kChunkSize; ++i) mask |= Mask{a.bytes[i] != b.bytes[i]} << i;
  return mask;
}

inline void blend(Chunk& to, const Chunk& from, Mask mask) {
  for (uint32_t i = 0; i < kChunkSize; ++i) to.bytes[i] = (mask >> i & 1) != 0 ? from.bytes[i] : to.bytes[i];
}
#endif

inline Chunk filled_chunk(uint8_t value) {
  Chunk chunk;
  chunk.bytes.fill(value);
  return chunk;
}

/// Widens a mask to whole scalars. `tails` has the bytes that continue a scalar begun in the byte before.
inline Mask whole_scalars(Mask mask, Mask tails) {
  if (tails == 0) return mask;
  const Mask two = tails & tails << 1;
  const Mask four = two & two << 2;
  mask |= (mask & tails) >> 1;
  mask |= (mask & two) >> 2;
  mask |= (mask & four) >> 4;
  mask |= mask << 1 & tails;
  mask |= mask << 2 & two;
  return mask | (mask << 4 & four);
}

/// The part of a range of addresses that lies in one chunk.
struct Piece {
  uint32_t chunk;
  uint32_t start;  ///< Within the chunk.
  uint32_t size;
  uint32_t done;  ///< The bytes of the range that come before.

  [[nodiscard]] Mask mask() const { return static_cast<Mask>(((uint64_t{1} << size) - 1) << start); }
  /// A chunk with this piece of the range's value in place.
  [[nodiscard]] Chunk place(const uint8_t* value) const {
    Chunk result = filled_chunk(value[done]);
    if (size == kChunkSize) {
      std::memcpy(&result, value + done, kChunkSize);
    } else if (size > 1) {
      std::memcpy(&result.bytes[start], value + done, size);
    }
    return result;
  }
};

template <typename Visit>
[[gnu::always_inline]] inline void for_each_piece(uint32_t address, uint32_t size, Visit visit) {
  for (uint32_t done = 0; done < size;) {
    const uint32_t start = (address + done) % kChunkSize;
    const Piece piece{(address + done) / kChunkSize, start, std::min(size - done, kChunkSize - start), done};
    visit(piece);
    done += piece.size;
  }
}

inline constexpr uint32_t kAppendSlack = 4;

/// Appends `count` items, and may overwrite up to `kStep` more. Short lists take no branch on their length.
template <uint32_t kStep = kAppendSlack>
[[gnu::always_inline]] inline uint32_t* append_items(uint32_t* to, const uint32_t* from, uint32_t count) {
  std::memcpy(to, from, kStep * sizeof *to);
  if (count > kStep) [[unlikely]] {
#pragma GCC unroll 1
    for (uint32_t i = kStep; i < count; i += kStep) std::memcpy(to + i, from + i, kStep * sizeof *to);
  }
  return to + count;
}

}  // namespace vcomp::runtime
