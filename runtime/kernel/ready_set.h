// What must run in this cycle, as a two-level bitmap, which yields its members in order.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace vcomp::runtime {

/// A bit of the ready set.
using Target = uint32_t;

class ReadySet {
 public:
  /// Targets of one kind. No two segments share a summary word.
  struct Segment {
    uint32_t first_summary = 0;
    uint32_t end_summary = 0;

    [[nodiscard]] Target target(uint32_t index) const { return first_summary * kPerSummary + index; }
  };

  Segment add_segment(size_t count) {
    const auto first = static_cast<uint32_t>(summaries_.size());
    summaries_.resize(first + (count + kPerSummary - 1) / kPerSummary);
    words_.resize(summaries_.size() * 64);
    return {first, static_cast<uint32_t>(summaries_.size())};
  }

  void set(Target target) { set_bits(target / 64, uint64_t{1} << target % 64); }
  void set_bits(uint32_t word, uint64_t bits) {
    words_[word] |= bits;
    summaries_[word / 64] |= uint64_t{bits != 0} << word % 64;
  }
  /// For a segment that is never drained, whose summary means nothing.
  uint64_t& word(uint32_t index) { return words_[index]; }

  [[nodiscard]] bool any(Segment segment) const {
    uint64_t all = 0;
    for (uint32_t i = segment.first_summary; i < segment.end_summary; ++i) all |= summaries_[i];
    return all != 0;
  }

  /// Clears each member and visits its index in the segment. The visitor may not add to this segment.
  template <typename Visit>
  [[gnu::always_inline]] void drain(Segment segment, Visit visit) {
    for (uint32_t i = segment.first_summary; i < segment.end_summary; ++i) {
      uint64_t summary = summaries_[i];
      summaries_[i] = 0;
      for (; summary != 0; summary &= summary - 1) {
        const uint32_t word = i * 64 + std::countr_zero(summary);
        const uint32_t base = word * 64 - segment.target(0);
        uint64_t bits = words_[word];
        words_[word] = 0;
        do {
          visit(base + std::countr_zero(bits));
          bits &= bits - 1;
        } while (bits != 0);
      }
    }
  }

  /// Removes the lowest member and gives its index. False if there is none.
  bool take_first(Segment segment, uint32_t& index) {
    for (uint32_t i = segment.first_summary; i < segment.end_summary; ++i) {
      if (summaries_[i] == 0) continue;
      const uint32_t word = i * 64 + std::countr_zero(summaries_[i]);
      index = word * 64 + std::countr_zero(words_[word]) - segment.target(0);
      words_[word] &= words_[word] - 1;
      if (words_[word] == 0) summaries_[i] &= summaries_[i] - 1;
      return true;
    }
    return false;
  }

 private:
  static constexpr uint32_t kPerSummary = 64 * 64;

  std::vector<uint64_t> words_;
  std::vector<uint64_t> summaries_;
};

}  // namespace vcomp::runtime
