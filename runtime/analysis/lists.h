// A list for each of many keys, in one flat table.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace vcomp::runtime {

template <typename Item>
class Lists {
 public:
  Lists() = default;
  /// `list` is called twice, and must each time give the same keys and items to its argument.
  template <typename List>
  Lists(size_t keys, List list) : first_(keys + 1) {
    list([&](uint32_t key, const Item&) { ++first_[key]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    items_.resize(first_.back());
    list([&](uint32_t key, const Item& item) { items_[--first_[key]] = item; });
  }

  [[nodiscard]] std::span<const Item> of(uint32_t key) const {
    return {items_.data() + first_[key], items_.data() + first_[key + 1]};
  }

 private:
  std::vector<size_t> first_;
  std::vector<Item> items_;
};

}  // namespace vcomp::runtime
