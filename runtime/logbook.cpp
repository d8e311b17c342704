#include "runtime/logbook.h"

#include <algorithm>

namespace vcomp::runtime {

void Logbook::add(Use use, double from, double to) {
  constexpr size_t kMostSlices = 1024;
  while (to >= slice_seconds_ * kMostSlices) {
    std::vector<Slice> joined((slices_.size() + 1) / 2);
    for (size_t i = 0; i < slices_.size(); ++i) {
      for (size_t each = 0; each < kUses; ++each) joined[i / 2][each] += slices_[i][each];
    }
    slices_ = std::move(joined);
    slice_seconds_ *= 2;
  }
  const auto last = static_cast<size_t>(to / slice_seconds_);
  if (last >= slices_.size()) slices_.resize(last + 1);
  for (auto i = static_cast<size_t>(from / slice_seconds_); i <= last; ++i) {
    const double start = static_cast<double>(i) * slice_seconds_;
    slices_[i][use] += std::max(0.0, std::min(to, start + slice_seconds_) - std::max(from, start));
  }
}

}  // namespace vcomp::runtime
