#include "runtime/kernel/sweep.h"

#include "ivf/abi_signals.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace vcomp::runtime {
namespace {

/// Chunks are compared in batches, and readers collected, with no branch on what is found: which signals
/// change is what a processor predicts worst.
constexpr size_t kSweepBatch = 256;
constexpr size_t kWokenBatch = 1024;

struct PortableForm {
  static Mask compare(const Chunk& a, const Chunk& b) { return differences(a, b); }

  static Target* collect(const Mask* masks, const Target* targets, uint32_t count, Mask mask, Target* woken) {
#pragma GCC unroll 1
    for (uint32_t i = 0; i < count; ++i) {
      *woken = targets[i];
      woken += (masks[i] & mask) != 0 ? 1 : 0;
    }
    return woken;
  }
};

template <typename Form>
[[gnu::always_inline]] inline void sweep_scattered(const Sweep::Tables& tables,
                                                   std::span<const uint32_t> chunks, const uint8_t* flags,
                                                   uint8_t special, std::vector<uint32_t>& left,
                                                   Target* const first_woken) {
  auto* const current = reinterpret_cast<Chunk*>(tables.planes);
  const auto* const next = reinterpret_cast<const Chunk*>(tables.planes + ivf::kNextPlane);
  const ReaderTable::Row* const rows = tables.readers.rows();
  const Mask* const masks = tables.readers.masks();
  const Target* const targets = tables.readers.targets();
  Target* woken = first_woken;
  std::array<uint32_t, kSweepBatch> changed;
  for (size_t done = 0; done < chunks.size(); done += kSweepBatch) {
    uint32_t* end = changed.data();
#pragma GCC unroll 1
    for (const uint32_t chunk : chunks.subspan(done, std::min(kSweepBatch, chunks.size() - done))) {
      *end = chunk;
      end += Form::compare(current[chunk], next[chunk]) != 0 ? 1 : 0;
    }
    for (const uint32_t chunk : std::span(changed.data(), end)) {
      if ((flags[chunk] & special) != 0) [[unlikely]] {
        left.push_back(chunk);
        continue;
      }
      const Mask mask = Form::compare(current[chunk], next[chunk]);
      const ReaderTable::Row row = rows[chunk];
      current[chunk] = next[chunk];
      woken = Form::collect(masks + row.first, targets + row.first, row.count, mask, woken);
      if (woken >= first_woken + kWokenBatch) [[unlikely]]
        tables.ready.set_all(first_woken, std::exchange(woken, first_woken));
    }
  }
  tables.ready.set_all(first_woken, woken);
}

/// The readers of neighbouring chunks are mostly the same, and are then looked at once.
template <typename Form>
[[gnu::always_inline]] inline void sweep_run(const Sweep::Tables& tables, uint32_t chunk, uint32_t end) {
  auto* const current = reinterpret_cast<Chunk*>(tables.planes);
  const auto* const next = reinterpret_cast<const Chunk*>(tables.planes + ivf::kNextPlane);
  const ReaderTable::Row* const rows = tables.readers.rows();
  while (chunk != end) {
    const ReaderTable::Row row = rows[chunk];
    Mask mask = 0;
    do {
      mask |= Form::compare(current[chunk], next[chunk]);
      current[chunk] = next[chunk];
    } while (++chunk != end && rows[chunk].first == row.first && rows[chunk].count == row.count);
    tables.readers.visit(row, mask, [&](Target target) { tables.ready.set(target); });
  }
}

void scattered_portably(const Sweep::Tables& tables, std::span<const uint32_t> chunks, const uint8_t* flags,
                        uint8_t special, std::vector<uint32_t>& left, Target* woken) {
  sweep_scattered<PortableForm>(tables, chunks, flags, special, left, woken);
}

void run_portably(const Sweep::Tables& tables, uint32_t first, uint32_t end) {
  sweep_run<PortableForm>(tables, first, end);
}

#ifdef __x86_64__
#define VCOMP_AVX2 gnu::target("avx2,bmi,bmi2,popcnt")

/// For each set of eight lanes, their numbers in order, a byte each.
constexpr std::array<uint64_t, 256> kLaneLists = [] {
  std::array<uint64_t, 256> lists{};
  for (uint32_t set = 0; set < lists.size(); ++set) {
    for (uint32_t lane = 8; lane-- != 0;) {
      if ((set >> lane & 1) != 0) lists[set] = lists[set] << 8 | lane;
    }
  }
  return lists;
}();

struct Avx2Form {
  [[VCOMP_AVX2]] static __m256i load(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
  }

  [[VCOMP_AVX2]] static Mask compare(const Chunk& a, const Chunk& b) {
    return ~static_cast<Mask>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(load(&a), load(&b))));
  }

  [[VCOMP_AVX2]] static Target* collect(const Mask* masks, const Target* targets, uint32_t count, Mask mask,
                                        Target* woken) {
    const __m256i changed = _mm256_set1_epi32(static_cast<int>(mask));
    uint32_t i = 0;
    do {
      const __m256i missed = _mm256_cmpeq_epi32(_mm256_and_si256(load(masks + i), changed), __m256i{});
      const uint32_t hits =
          _bzhi_u32(~_mm256_movemask_ps(_mm256_castsi256_ps(missed)), std::min(count - i, 8U));
      const __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(static_cast<int64_t>(kLaneLists[hits])));
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(woken),
                          _mm256_permutevar8x32_epi32(load(targets + i), lanes));
      woken += _mm_popcnt_u32(hits);
      i += 8;
    } while (i < count);
    return woken;
  }
};

[[VCOMP_AVX2, gnu::flatten]] void scattered_with_avx2(const Sweep::Tables& tables,
                                                      std::span<const uint32_t> chunks, const uint8_t* flags,
                                                      uint8_t special, std::vector<uint32_t>& left,
                                                      Target* woken) {
  sweep_scattered<Avx2Form>(tables, chunks, flags, special, left, woken);
}

[[VCOMP_AVX2, gnu::flatten]] void run_with_avx2(const Sweep::Tables& tables, uint32_t first, uint32_t end) {
  sweep_run<Avx2Form>(tables, first, end);
}

#undef VCOMP_AVX2
#endif

}  // namespace

Sweep::Sweep(const ReaderTable& readers, [[maybe_unused]] bool portable)
    : scattered_(scattered_portably),
      run_(run_portably),
      woken_(kWokenBatch + readers.longest_row() + ReaderTable::kSlack) {
#ifdef __x86_64__
  if (!portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    scattered_ = scattered_with_avx2;
    run_ = run_with_avx2;
  }
#endif
}

}  // namespace vcomp::runtime
