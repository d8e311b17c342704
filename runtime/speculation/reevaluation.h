// Lazy re-evaluation: keeps the saves that a rollback takes. If the partition comes to one of their states
// again, it can jump over all the later ones whose imports are still the same.
#pragma once

#include <unordered_map>

#include "runtime/speculation/history.h"

namespace vcomp::runtime {

class Reevaluation {
 public:
  /// A rollback fills it, newest first.
  History& futures() { return futures_; }
  void clear() {
    futures_.clear();
    if (!expected_.empty()) expected_ = {};
  }
  [[nodiscard]] uint64_t bytes() const { return futures_.bytes() + expected_.size() * kBytesPerPlace; }

  /// At the end of a moment: whether the state should now be saved and compared.
  bool is_due(Moment now) {
    while (!futures_.is_empty() && futures_.oldest().moment < now) pass();
    if (futures_.size() < 2) clear();
    return !futures_.is_empty() && futures_.oldest().moment == now && !futures_[1].is_disturbed;
  }
  /// Of each save since the rollback.
  void note(const Save& save) {
    if (futures_.is_empty()) return;
    for (const auto [place, value] : save.words) expected_.try_emplace(place, value);
  }
  /// When it was due, with the save just made. If so, the futures that are left follow from that.
  bool matches(const Save& save, const Shadow& shadow) {
    const Save old = pass();
    return old.ledger.state.view() == save.ledger.state.view() && old.files == save.files &&
           std::ranges::all_of(expected_,
                               [&](const auto& word) { return shadow.read(word.first) == word.second; });
  }

 private:
  static constexpr uint64_t kBytesPerPlace = 40;

  Save pass() {
    Save save = futures_.take_oldest();
    for (const auto [place, value] : save.words) expected_[place] = value;
    return save;
  }

  History futures_;
  /// Each word that either run has changed since the rollback's save, as it was in the last future passed.
  std::unordered_map<uint64_t, uint64_t> expected_;
};

}  // namespace vcomp::runtime
