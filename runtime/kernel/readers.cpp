#include "runtime/kernel/readers.h"

#include <tuple>

namespace vcomp::runtime {

void ReaderTable::add(uint32_t address, uint32_t size, Target target) {
  for_each_piece(address, size, [&](Piece piece) {
    added_.push_back({piece.chunk, {piece.mask(), target}});
  });
}

void ReaderTable::seal(uint32_t chunks) {
  std::sort(added_.begin(), added_.end(), [](const Added& a, const Added& b) {
    return std::tie(a.chunk, a.reader.target) < std::tie(b.chunk, b.reader.target);
  });
  rows_ = Zeroed<Row>(chunks);
  for (const auto& [chunk, reader] : added_) {
    Row& row = rows_[chunk];
    if (row.count == 0) row.first = static_cast<uint32_t>(readers_.size());
    if (row.count != 0 && readers_.back().target == reader.target) {
      readers_.back().mask |= reader.mask;
    } else {
      readers_.push_back(reader);
      ++row.count;
    }
  }
  std::vector<Added>().swap(added_);
}

}  // namespace vcomp::runtime
