// Which process drives each byte of a model's nets.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "ivf/model.h"

namespace vcomp::runtime {

class Wiring {
 public:
  /// Bytes of one net that one process drives.
  struct Segment {
    uint32_t offset;
    uint32_t end;
    uint32_t process;
  };

  explicit Wiring(const ivf::Model& model);

  /// In order, and disjoint.
  [[nodiscard]] std::span<const Segment> of(uint32_t net) const {
    return {segments_.data() + first_[net], segments_.data() + first_[net + 1]};
  }
  /// Those that meet the range.
  [[nodiscard]] std::span<const Segment> of(const ivf::NetRange& range) const;
  [[nodiscard]] std::span<const Segment> all() const { return segments_; }
  [[nodiscard]] uint32_t index_of(const Segment& segment) const {
    return static_cast<uint32_t>(&segment - segments_.data());
  }
  /// Pairs of processes that may both drive some byte. Its segment names only one of them.
  [[nodiscard]] const std::vector<std::pair<uint32_t, uint32_t>>& rivals() const { return rivals_; }

 private:
  void make_disjoint();

  std::vector<uint32_t> first_;
  std::vector<Segment> segments_;
  std::vector<std::pair<uint32_t, uint32_t>> rivals_;
};

/// Sorts the ranges, and joins those that touch.
void merge_ranges(std::vector<ivf::NetRange>& ranges);
/// Whether the range has a byte in any of some that have been merged.
bool meets(std::span<const ivf::NetRange> merged, const ivf::NetRange& range);

}  // namespace vcomp::runtime
