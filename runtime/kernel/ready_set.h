// What must run in this cycle, as a two-level bitmap, which yields its members in order.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "runtime/kernel/chunk.h"

namespace vcomp::runtime {

/// A bit of the ready set.
using Target = uint32_t;

class ReadySet {
 public:
  /// Targets of one kind. No two segments share a summary.
  struct Segment {
    uint32_t first_summary = 0;
    uint32_t end_summary = 0;

    [[nodiscard]] Target target(uint32_t index) const { return first_summary * kPerSummary + index; }
  };

  Segment add_segment(size_t count) {
    const auto first = static_cast<uint32_t>(summaries_.size());
    summaries_.resize(first + (count + kPerSummary - 1) / kPerSummary);
    words_.resize(summaries_.size() * kChunkSize);
    return {first, static_cast<uint32_t>(summaries_.size())};
  }

  void set(Target target) { set_all(&target, &target + 1); }
  [[gnu::always_inline]] void set_all(const Target* first, const Target* end) {
    uint64_t* const words = words_.data();
    auto* const marks = reinterpret_cast<uint8_t*>(summaries_.data());
    for (; first != end; ++first) {
      const Target target = *first;
      words[target / 64] |= uint64_t{1} << target % 64;
      marks[target / 64] = 1;
    }
  }
  void set_bits(uint32_t word, uint64_t bits) { mark(word) = (words_[word] |= bits) != 0 ? 1 : 0; }
  /// For a segment that is never drained, whose summary means nothing.
  uint64_t& word(uint32_t index) { return words_[index]; }

  [[nodiscard]] bool any(Segment segment) const {
    Mask all = 0;
    for (uint32_t i = segment.first_summary; i < segment.end_summary; ++i) all |= marked_words(i);
    return all != 0;
  }

  /// Clears each member and visits its index in the segment. The visitor may not add to this segment.
  template <typename Visit>
  [[gnu::always_inline]] void drain(Segment segment, Visit visit) {
    for (uint32_t i = segment.first_summary; i < segment.end_summary; ++i) {
      Mask marked = marked_words(i);
      if (marked == 0) continue;
      summaries_[i] = {};
      do {
        const uint32_t word = i * kChunkSize + std::countr_zero(marked);
        const uint32_t base = word * 64 - segment.target(0);
        uint64_t bits = words_[word];
        words_[word] = 0;
        do {
          visit(base + std::countr_zero(bits));
          bits &= bits - 1;
        } while (bits != 0);
        marked &= marked - 1;
      } while (marked != 0);
    }
  }

  /// Removes the lowest member and gives its index. False if there is none.
  bool take_first(Segment segment, uint32_t& index) {
    for (uint32_t i = segment.first_summary; i < segment.end_summary; ++i) {
      const Mask marked = marked_words(i);
      if (marked == 0) continue;
      const uint32_t word = i * kChunkSize + std::countr_zero(marked);
      index = word * 64 + std::countr_zero(words_[word]) - segment.target(0);
      words_[word] &= words_[word] - 1;
      if (words_[word] == 0) mark(word) = 0;
      return true;
    }
    return false;
  }

  /// For Kernel::Rewinder.
  void for_each_block(auto visit) { visit(words_, summaries_); }

 private:
  static constexpr uint32_t kPerSummary = 64 * kChunkSize;

  uint8_t& mark(uint32_t word) { return summaries_[word / kChunkSize].bytes[word % kChunkSize]; }
  [[nodiscard]] Mask marked_words(uint32_t summary) const { return differences(summaries_[summary], {}); }

  std::vector<uint64_t> words_;
  /// A byte for each word, not a bit, so that one target's store need not wait for the one before.
  std::vector<Chunk> summaries_;
};

}  // namespace vcomp::runtime
