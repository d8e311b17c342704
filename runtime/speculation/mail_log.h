// The events that have crossed one channel, for as long as a rollback may need them.
#pragma once

#include <deque>
#include <string>

#include "runtime/parallel/moments.h"

namespace vcomp::runtime {

/// Its moments rise. Entries keep their indices when earlier ones are dropped.
class MailLog {
 public:
  struct Entry {
    Moment moment;
    std::string events;
  };

  [[nodiscard]] uint64_t end() const { return first_ + entries_.size(); }
  const Entry& operator[](uint64_t index) const { return entries_[index - first_]; }
  /// kNoMoment from the end on.
  [[nodiscard]] Moment moment_of(uint64_t index) const {
    return index < end() ? (*this)[index].moment : kNoMoment;
  }
  /// Of the first entry at or after the moment.
  [[nodiscard]] uint64_t index_of(Moment moment) const {
    return first_ + (std::ranges::lower_bound(entries_, moment, {}, &Entry::moment) - entries_.begin());
  }
  [[nodiscard]] uint64_t bytes() const { return bytes_; }

  void add(Moment moment, std::string_view events) {
    bytes_ += size_of(entries_.emplace_back(Entry{moment, std::string(events)}));
  }
  void drop_from(uint64_t index) {
    for (; end() > index; entries_.pop_back()) bytes_ -= size_of(entries_.back());
  }
  void drop_before(uint64_t index) {
    for (; first_ < index; ++first_, entries_.pop_front()) bytes_ -= size_of(entries_.front());
  }

 private:
  static uint64_t size_of(const Entry& entry) { return sizeof entry + entry.events.size(); }

  std::deque<Entry> entries_;
  uint64_t first_ = 0;
  uint64_t bytes_ = 0;
};

}  // namespace vcomp::runtime
