#include "runtime/speculation/file_censor.h"

#include <sys/stat.h>

namespace vcomp::runtime {

FileCensor::FileCensor(ivf::FileTable& files, Partition::Rewinder& rewinder, Warrant& warrant)
    : files_(files), rewinder_(rewinder), warrant_(warrant) {
  files_.set_censor(this);
}

void FileCensor::before_change() {
  warrant_.make_step_irrevocable();
  release({kNoMoment});
  regular_.clear();
}

bool FileCensor::is_regular(const ivf::FileTable::File& file) {
  FILE* const stream = file.stream.get();
  if (regular_.contains(stream)) return true;
  struct stat status {};
  if (stream == stdin || fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  regular_.insert(stream);
  return true;
}

void FileCensor::before_read(const ivf::FileTable::File& file) {
  if (!is_regular(file)) before_change();
}

bool FileCensor::lets_write(int64_t id, std::string_view bytes) {
  if (is_releasing_) return true;
  if (writes_++ < made_) return false;
  if (warrant_.is_step_final()) {
    release({kNoMoment});
    ++made_;
    return true;
  }
  waiting_.push_back({rewinder_.stamp(), id, std::string(bytes)});
  bytes_ += sizeof(Write) + bytes.size();
  return false;
}

FileCensor::Mark FileCensor::mark() {
  Mark mark{writes_};
  int64_t id = 0;
  for (const ivf::FileTable::File& file : files_.all()) {
    ++id;
    if (file.is_open && file.mode == ivf::FileMode::Read && is_regular(file))
      mark.positions.emplace_back(id, file.position);
  }
  return mark;
}

void FileCensor::rewind(const Mark& mark) {
  writes_ = mark.writes;
  for (; !waiting_.empty() && made_ + waiting_.size() > writes_; waiting_.pop_back())
    bytes_ -= sizeof(Write) + waiting_.back().bytes.size();
  // Even where the position is the same: a read that failed has moved the stream.
  for (const auto& [id, position] : mark.positions) files_.seek(id, position);
}

void FileCensor::release(const Stamp& end) {
  const auto set_releasing = [&](const std::optional<Stamp>& stamp) {
    is_releasing_ = stamp.has_value();
    rewinder_.file_undo().backdate(stamp);
  };
  while (!waiting_.empty() && waiting_.front().stamp < end) {
    const Write write = std::move(waiting_.front());
    waiting_.pop_front();
    bytes_ -= sizeof write + write.bytes.size();
    ++made_;
    set_releasing(write.stamp);
    try {
      files_.write(write.id, write.bytes);
    } catch (...) {
      set_releasing(std::nullopt);
      throw;
    }
    set_releasing(std::nullopt);
  }
}

}  // namespace vcomp::runtime
