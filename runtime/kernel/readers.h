// Who must hear of a change to each byte of the signals.
#pragma once

#include <vector>

#include "runtime/kernel/chunk.h"
#include "runtime/kernel/ready_set.h"
#include "runtime/kernel/zeroed.h"

namespace vcomp::runtime {

/// Readers listed chunk by chunk. Add them all, then seal the table.
class ReaderTable {
 public:
  /// Neighbouring chunks with the same readers have equal rows.
  struct Row {
    uint32_t first;
    uint32_t count;
    bool operator==(const Row&) const = default;
  };
  /// This many masks and targets may be read past the end of any row.
  static constexpr size_t kSlack = 8;

  void add(uint32_t address, uint32_t size, Target target);
  /// Before `seal`: removes the bytes in `masks[chunk]` from every reader, and visits each address and
  /// target.
  template <typename Visit>
  void extract(const Zeroed<Mask>& masks, Visit visit) {
    for (Added& added : added_) {
      for (Mask mask = added.mask & masks[added.chunk]; mask != 0; mask &= mask - 1)
        visit(added.chunk * kChunkSize + std::countr_zero(mask), added.target);
      added.mask &= ~masks[added.chunk];
    }
  }
  void seal(uint32_t chunks);

  /// Visits the target of each reader of any of these bytes.
  template <typename Visit>
  void visit(Row row, Mask mask, Visit visit) const {
    for (uint32_t i = row.first; i < row.first + row.count; ++i) {
      if ((masks_[i] & mask) != 0) visit(targets_[i]);
    }
  }
  [[nodiscard]] Row row(uint32_t chunk) const { return rows_[chunk]; }
  [[nodiscard]] const Row* rows() const { return rows_.data(); }
  [[nodiscard]] const Mask* masks() const { return masks_.data(); }
  [[nodiscard]] const Target* targets() const { return targets_.data(); }
  [[nodiscard]] uint32_t longest_row() const { return longest_row_; }

 private:
  struct Added {
    uint32_t chunk;
    Target target;
    Mask mask;
  };

  void end_row(uint32_t chunk, Row row);

  std::vector<Added> added_;
  Zeroed<Row> rows_;
  std::vector<Mask> masks_;
  std::vector<Target> targets_;
  uint32_t longest_row_ = 0;
};

}  // namespace vcomp::runtime
