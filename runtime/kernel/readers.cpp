#include "runtime/kernel/readers.h"

#include <tuple>

namespace vcomp::runtime {

void ReaderTable::add(uint32_t address, uint32_t size, Target target) {
  for_each_piece(address, size, [&](Piece piece) { added_.push_back({piece.chunk, target, piece.mask()}); });
}

void ReaderTable::seal(uint32_t chunks) {
  std::erase_if(added_, [](const Added& added) { return added.mask == 0; });
  std::sort(added_.begin(), added_.end(), [](const Added& a, const Added& b) {
    return std::tie(a.chunk, a.target) < std::tie(b.chunk, b.target);
  });
  rows_ = Zeroed<Row>(chunks);
  for (auto next = added_.begin(); next != added_.end();) {
    const uint32_t chunk = next->chunk;
    Row row{static_cast<uint32_t>(masks_.size()), 0};
    for (; next != added_.end() && next->chunk == chunk; ++next) {
      if (row.count == 0 || targets_.back() != next->target) {
        masks_.push_back(0);
        targets_.push_back(next->target);
        ++row.count;
      }
      masks_.back() |= next->mask;
    }
    end_row(chunk, row);
  }
  masks_.resize(masks_.size() + kSlack);
  targets_.resize(masks_.size());
  std::vector<Added>().swap(added_);
}

void ReaderTable::end_row(uint32_t chunk, Row row) {
  const Row before = chunk == 0 ? Row{} : rows_[chunk - 1];
  const auto repeats = [&](const std::vector<uint32_t>& column) {
    return std::equal(column.begin() + row.first, column.end(), column.begin() + before.first);
  };
  if (before.count == row.count && repeats(masks_) && repeats(targets_)) {
    masks_.resize(row.first);
    targets_.resize(row.first);
    row = before;
  }
  rows_[chunk] = row;
  longest_row_ = std::max(longest_row_, row.count);
}

}  // namespace vcomp::runtime
