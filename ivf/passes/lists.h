// Many short lists in one allocation.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace vcomp::ivf::passes {

/// Items are added in any order of keys, then `seal` groups them. Each list keeps the order of addition.
template <class Item = uint32_t>
class Lists {
 public:
  void add(uint32_t key, const Item& item) { pending_.emplace_back(key, item); }

  void seal(size_t key_count) {
    starts_.assign(key_count + 2, 0);
    for (const auto& entry : pending_) ++starts_[entry.first + 2];
    for (size_t i = 2; i < starts_.size(); ++i) starts_[i] += starts_[i - 1];
    items_.resize(pending_.size());
    for (const auto& [key, item] : pending_) items_[starts_[key + 1]++] = item;
    pending_ = {};
  }

  std::span<const Item> operator[](size_t key) const {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }

 private:
  std::vector<std::pair<uint32_t, Item>> pending_;
  std::vector<uint32_t> starts_;
  std::vector<Item> items_;
};

}  // namespace vcomp::ivf::passes
