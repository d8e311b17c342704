// Numbers the rows of a table by first use, so that the rest can be dropped.
#pragma once

#include <vector>

#include "ivf/instruction.h"

namespace vcomp::ivf::passes {

class Renumbering {
 public:
  explicit Renumbering(size_t size) : numbers_(size, kNone) {}

  /// Keeps a row, and gives its new number.
  uint32_t keep(uint32_t old) {
    if (numbers_[old] == kNone) {
      numbers_[old] = static_cast<uint32_t>(kept_.size());
      kept_.push_back(old);
    }
    return numbers_[old];
  }
  void update(uint32_t& index) { index = keep(index); }

  /// The old numbers, in their new order.
  [[nodiscard]] const std::vector<uint32_t>& kept() const { return kept_; }

  template <class Row>
  void apply(std::vector<Row>& table) const {
    std::vector<Row> rows;
    rows.reserve(kept_.size());
    for (const uint32_t old : kept_) rows.push_back(std::move(table[old]));
    table = std::move(rows);
  }

 private:
  std::vector<uint32_t> numbers_;
  std::vector<uint32_t> kept_;
};

}  // namespace vcomp::ivf::passes
