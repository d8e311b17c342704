#include "runtime/parallel/file_undo.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "support/text.h"

namespace vcomp::runtime {
namespace {

/// In place, so that its links and its permissions stay.
bool overwrite_file(const std::string& path, std::string_view content) {
  FILE* const stream = std::fopen(path.c_str(), "wbe");
  if (stream == nullptr) return false;
  const bool written = std::fwrite(content.data(), 1, content.size(), stream) == content.size();
  return std::fclose(stream) == 0 && written;
}

}  // namespace

void FileUndo::add(Entry entry) {
  total_ += sizeof entry + entry.path.size() + entry.content.size();
  entries_.push_back(std::move(entry));
}

void FileUndo::before_create(const std::string& path, bool append) {
  struct stat status {};
  if (lstat(path.c_str(), &status) != 0) return add({now_(), Entry::Action::Remove, path});
  if (append || stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) ||
      access(path.c_str(), W_OK) != 0)
    return;
  try {
    add({now_(), Entry::Action::Restore, path, 0, read_file(path)});
  } catch (const FileError&) {
    // A file that cannot be read cannot be restored, but may still be written.
  }
}

void FileUndo::before_write(const std::string& path, FILE* stream) {
  const Stamp now = backdated_ ? *backdated_ : now_();
  if (!entries_.empty() && entries_.back().stamp == now && entries_.back().path == path &&
      entries_.back().action == Entry::Action::Shorten) {
    return;
  }
  if (const int64_t size = ftello(stream); size >= 0) add({now, Entry::Action::Shorten, path, size});
}

void FileUndo::commit(Moment moment) {
  while (!entries_.empty() && entries_.front().stamp.moment < moment) entries_.pop_front();
}

void FileUndo::rewind(const Stamp& stamp) {
  for (; !entries_.empty() && entries_.back().stamp > stamp; entries_.pop_back()) {
    const auto& [when, action, path, size, content] = entries_.back();
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) continue;
    const bool undone = action == Entry::Action::Remove    ? unlink(path.c_str()) == 0
                        : action == Entry::Action::Shorten ? truncate(path.c_str(), size) == 0
                                                           : overwrite_file(path, content);
    if (!undone)
      throw ivf::Error("cannot take back what was written to " + path +
                       " after the end: " + std::strerror(errno));
  }
}

}  // namespace vcomp::runtime
