// The saved states of a partition.
#pragma once

#include "runtime/speculation/file_censor.h"

namespace vcomp::runtime {

/// The state at the end of a moment.
struct Save {
  Moment moment;
  Moment risk_end;       ///< See Speculator.
  uint64_t moments = 0;  ///< How many the partition had run.
  /// What leads back to the save before. In a save that a rollback has taken, what leads here from that one.
  Shadow::Words words;
  Ledger ledger;
  Journal::Mark journal;
  FileCensor::Mark files;
  std::vector<uint64_t> imports;  ///< For each input, the index of the first entry that is not part of it.
  // For lazy re-evaluation.
  bool is_disturbed = false;  ///< The imports since the save before are no longer those that it saw.
  std::string entries;        ///< Once it has been taken: those of the journal since the save before.

  [[nodiscard]] uint64_t bytes() const {
    return sizeof *this + words.size() * sizeof(Shadow::Word) + ledger.state.size() + entries.size();
  }
};

/// Saves in order of their moments.
class History {
 public:
  [[nodiscard]] bool is_empty() const { return saves_.empty(); }
  [[nodiscard]] size_t size() const { return saves_.size(); }
  const Save& operator[](size_t index) const { return saves_[index]; }
  [[nodiscard]] const Save& oldest() const { return saves_.front(); }
  [[nodiscard]] const Save& newest() const { return saves_.back(); }
  [[nodiscard]] uint64_t bytes() const { return bytes_; }

  void add_newest(Save save) { bytes_ += saves_.emplace_back(std::move(save)).bytes(); }
  void add_oldest(Save save) { bytes_ += saves_.emplace_front(std::move(save)).bytes(); }
  Save take_newest() {
    Save save = std::move(saves_.back());
    saves_.pop_back();
    bytes_ -= save.bytes();
    return save;
  }
  Save take_oldest() {
    Save save = std::move(saves_.front());
    saves_.pop_front();
    bytes_ -= save.bytes();
    return save;
  }
  void clear() {
    saves_.clear();
    bytes_ = 0;
  }
  /// The imports of this moment have changed. False if it comes after every save.
  bool disturb(Moment moment) {
    const auto save = std::ranges::lower_bound(saves_, moment, {}, &Save::moment);
    if (save != saves_.end()) save->is_disturbed = true;
    return save != saves_.end();
  }

 private:
  std::deque<Save> saves_;
  uint64_t bytes_ = 0;
};

}  // namespace vcomp::runtime
