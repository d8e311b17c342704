#include "runtime/observe/waveform.h"

#include <cerrno>

#include "ivf/error.h"
#include "runtime/kernel/plan.h"
#include "runtime/text.h"

namespace vcomp::runtime {

Waveform::Waveform(const ivf::Model& model, const Options& options)
    : path_(options.wave),
      from_(options.wave_from),
      to_(options.wave_to),
      list_(choose_traces(model, options.wave_includes)),
      file_(std::fopen(path_.c_str(), "we")),
      time_(from_) {
  if (file_ == nullptr) throw ivf::Error("cannot write " + path_ + ": " + std::strerror(errno));
  const bool is_fst =
      options.wave_format.empty() ? lower_case(path_).ends_with(".fst") : options.wave_format == "fst";
  format_ = is_fst ? make_fst(file_, list_) : make_vcd(file_, list_);
  std::vector<Declaration>().swap(list_.declarations);
}

Waveform::~Waveform() {
  stop_writer();
  if (file_ != nullptr) std::fclose(file_);
}

void Waveform::on_start(const Layout& layout, const uint8_t* values) {
  const bool is_first = !writer_.joinable();
  stop_writer();
  closing_ = false;
  const uint32_t chunks = layout.size / kChunkSize;
  wanted_ = Zeroed<Mask>(chunks);
  traces_by_chunk_ = {};
  const Zeroed<Chunk> old_current = std::exchange(current_, Zeroed<Chunk>(chunks));
  const Zeroed<uint8_t> old_written = std::exchange(written_, Zeroed<uint8_t>(layout.size));
  addresses_.resize(list_.traces.size());
  for (uint32_t trace = 0; trace < list_.traces.size(); ++trace) {
    const ivf::NetRange& range = list_.traces[trace].range;
    const uint32_t address = layout.address_of(range);
    const uint32_t old = std::exchange(addresses_[trace], address);
    traces_by_chunk_.add(address, range.size, trace);
    for_each_piece(address, range.size, [&](Piece piece) { wanted_[piece.chunk] |= piece.mask(); });
    std::memcpy(reinterpret_cast<uint8_t*>(current_.data()) + address,
                is_first ? values + address : reinterpret_cast<const uint8_t*>(old_current.data()) + old,
                range.size);
    if (is_first) {
      touched_.push_back(trace);
    } else {
      std::memcpy(&written_[address], &old_written[old], range.size);
    }
  }
  if (is_first) is_touched_.assign(touched_.size(), true);
  traces_by_chunk_.seal(chunks);
  writer_ = std::thread([this] { write_records(); });
}

void Waveform::on_change(const Change& change) {
  if ((change.bytes & wanted_[change.chunk]) == 0 || change.moment.time > to_) return;
  const uint64_t index = produced_.load(std::memory_order_relaxed);
  ring_[index % kRingSize] = {change.values, change.moment.time, change.chunk, change.bytes};
  produced_.store(index + 1, std::memory_order_release);
  if ((index + 1) % kBatchSize == 0) hand_over();
}

/// Wakes the writer, and waits until the ring has room for another batch.
void Waveform::hand_over() {
  std::unique_lock lock(mutex_);
  progress_.notify_all();
  progress_.wait(lock, [&] { return produced_ + kBatchSize - consumed_ <= kRingSize; });
  check_writes();
}

void Waveform::check_writes() {
  if (error_ == 0 || std::exchange(failure_told_, true)) return;
  throw ivf::Error("cannot write " + path_ + ": " + std::strerror(error_));
}

void Waveform::stop_writer() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  progress_.notify_all();
  if (writer_.joinable()) writer_.join();
}

void Waveform::close(Time end) {
  stop_writer();
  const std::lock_guard lock(mutex_);
  if (file_ == nullptr) return;
  write_time_step();
  end = std::min(end, to_);
  if (end > written_time_.value_or(0)) format_->set_time(end);
  format_->finish();
  const bool failed = std::ferror(file_) != 0;
  if ((std::fclose(std::exchange(file_, nullptr)) != 0 || failed) && error_ == 0) error_ = errno;
  check_writes();
}

void Waveform::write_records() {
  std::unique_lock lock(mutex_);
  while (true) {
    progress_.wait(lock, [&] { return closing_ || produced_ - consumed_ >= kBatchSize; });
    const uint64_t first = consumed_;
    const uint64_t end = std::min(produced_.load(), first + kBatchSize);
    if (first == end) return;
    lock.unlock();
    for (uint64_t index = first; index != end; ++index) apply(ring_[index % kRingSize]);
    const int error = std::ferror(file_) != 0 ? errno : 0;
    lock.lock();
    if (error_ == 0) error_ = error;
    consumed_ = end;
    progress_.notify_all();
  }
}

void Waveform::apply(const Record& record) {
  if (record.time > time_) {
    write_time_step();
    time_ = record.time;
  }
  current_[record.chunk] = record.values;
  traces_by_chunk_.visit(traces_by_chunk_.row(record.chunk), record.bytes, [&](uint32_t trace) {
    if (is_touched_[trace]) return;
    is_touched_[trace] = true;
    touched_.push_back(trace);
  });
}

void Waveform::write_time_step() {
  const auto* const values = reinterpret_cast<const uint8_t*>(current_.data());
  const auto unchanged = [&](uint32_t trace) {
    const uint32_t address = addresses_[trace];
    is_touched_[trace] = false;
    return std::memcmp(values + address, &written_[address], list_.traces[trace].range.size) == 0 &&
           written_time_.has_value();
  };
  // Traces may overlap, so all are compared before any is marked as written.
  std::erase_if(touched_, unchanged);
  if (touched_.empty()) return;
  // The order of changes within a cycle depends on how the kernel ran it; the file does not.
  std::sort(touched_.begin(), touched_.end());
  written_time_ = time_;
  format_->set_time(time_);
  for (const uint32_t trace : touched_) {
    const uint32_t address = addresses_[trace];
    std::memcpy(&written_[address], values + address, list_.traces[trace].range.size);
    format_->change(trace, values + address);
  }
  touched_.clear();
}

}  // namespace vcomp::runtime
