// Takes back what a partition wrote to files after the end of the run, which it may learn of late.
//
// Writes go to the disk at once, so that the model can read them back and meets errors where it would on one
// thread. Only regular files can be restored.
#pragma once

#include <deque>
#include <optional>

#include "ivf/files.h"
#include "runtime/parallel/moments.h"

namespace vcomp::runtime {

class FileUndo final : public ivf::FileTable::Watcher {
 public:
  explicit FileUndo(std::function<Stamp()> now) : now_(std::move(now)) {}

  void before_create(const std::string& path, bool append) override;
  void before_write(const std::string& path, FILE* stream) override;

  /// Until the next call, writes count as made at this stamp, or with none as made now.
  void backdate(const std::optional<Stamp>& stamp) { backdated_ = stamp; }
  /// What was done before this moment stays.
  void commit(Moment moment);
  /// Undoes all that was done after the stamp. The streams must have been flushed. Throws ivf::Error.
  void rewind(const Stamp& stamp);
  /// The bytes ever kept.
  [[nodiscard]] uint64_t total() const { return total_; }

 private:
  struct Entry {
    enum class Action : uint8_t { Remove, Restore, Shorten };
    Stamp stamp;
    Action action;
    std::string path;
    int64_t size = 0;
    std::string content;
  };

  void add(Entry entry);

  std::function<Stamp()> now_;
  std::optional<Stamp> backdated_;
  std::deque<Entry> entries_;
  uint64_t total_ = 0;
};

}  // namespace vcomp::runtime
