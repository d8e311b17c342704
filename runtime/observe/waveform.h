// Records waveforms: the simulation thread only copies changed chunks into a ring, and another thread
// turns them into the values at the end of each time step, and writes those.
#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "runtime/kernel/observer.h"
#include "runtime/kernel/readers.h"
#include "runtime/observe/wave_format.h"
#include "runtime/options.h"

namespace vcomp::runtime {

class Waveform final : public Observer {
 public:
  /// Throws UsageError for a pattern that matches nothing, and ivf::Error if the file cannot be opened.
  Waveform(const ivf::Model& model, const Options& options);
  ~Waveform() override;

  /// For a run that is restored; before `on_start`.
  void start_at(Time time) { time_ = std::max(from_, time); }
  /// Again whenever the run goes on in another layout.
  void on_start(const Layout& layout, const uint8_t* values) override;
  /// Throws ivf::Error soon after a write has failed.
  void on_change(const Change& change) override;
  /// Writes all that has been seen, and extends the file to `end`. Any one thread may call it. Throws
  /// ivf::Error if a write has failed and `on_change` has not said so.
  void close(Time end);
  /// On the simulation's thread, for a run that goes on after `close`.
  void ignore_changes() { wanted_ = Zeroed<Mask>(wanted_.size()); }

 private:
  static constexpr size_t kRingSize = 1 << 15;
  static constexpr size_t kBatchSize = kRingSize / 4;

  struct Record {
    Chunk values;
    Time time;
    uint32_t chunk;
    Mask bytes;
  };

  void hand_over();
  void check_writes();
  void stop_writer();
  // On the writer's thread.
  void write_records();
  void apply(const Record& record);
  void write_time_step();

  std::string path_;
  Time from_;
  Time to_;
  TraceList list_;
  std::FILE* file_ = nullptr;
  std::unique_ptr<WaveFormat> format_;
  Zeroed<Mask> wanted_;  ///< For each chunk, the bytes of traces.
  Zeroed<Record> ring_{kRingSize};
  bool failure_told_ = false;

  alignas(64) std::atomic<uint64_t> produced_{0};
  alignas(64) std::mutex mutex_;
  std::condition_variable progress_;
  uint64_t consumed_ = 0;
  bool closing_ = false;
  int error_ = 0;
  std::thread writer_;

  // The writer's own.
  std::vector<uint32_t> addresses_;
  ReaderTable traces_by_chunk_;
  Zeroed<Chunk> current_;
  Zeroed<uint8_t> written_;
  std::vector<uint32_t> touched_;
  std::vector<bool> is_touched_;
  Time time_;  ///< Changes before `from_` count as being at that time.
  std::optional<Time> written_time_;
};

}  // namespace vcomp::runtime
