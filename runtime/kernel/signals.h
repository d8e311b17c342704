// The values of all nets, and the update that turns what was driven into events.
#pragma once

#include <map>

#include "ivf/abi_signals.h"
#include "runtime/kernel/observer.h"
#include "runtime/kernel/plan.h"
#include "runtime/kernel/sweep.h"

namespace vcomp::runtime {

inline constexpr uint32_t kScanStep = 8;

class Signals {
 public:
  /// Of a chunk.
  enum Flag : uint8_t {
    kHistory = 1,   ///< Its event and last-value planes are kept.
    kActivity = 2,  ///< Its transactions and their times are kept.
    kDelayed = 4,   ///< Its transactions are queued.
    kBroad = 8,     ///< Some reader covers too much to be listed chunk by chunk.
    kLazy = 16,     ///< Its next value means something only while it is dirty.
    kDirty = 32,
    kAside = 64,    ///< It is lazy, and its next value is in a short list.
    kListed = 128,  ///< It may have a row of readers. A memory's empty rows are never touched.
  };

  Signals() = default;
  /// Gives the nets their initial values.
  Signals(const ivf::Model& model, const Plan& plan, const Layout& layout, uint8_t* planes);

  // Loading: add the readers, then seal.
  void add_reader(uint32_t address, uint32_t size, Target target);
  void add_activity_reader(uint32_t address, uint32_t size, Target target);
  void hide(uint32_t address, uint32_t size) {
    for_each_piece(address, size, [&](Piece piece) { shapes_[piece.chunk].hidden |= piece.mask(); });
  }
  /// Removes these bytes from all readers, and visits each address and target.
  template <typename Visit>
  void extract_readers(const Zeroed<Mask>& bytes, Visit visit) {
    readers_.extract(bytes, visit);
  }
  /// `scans` bounds the chunks listed at `next_scan` between two updates.
  void seal(size_t scans, bool portable);
  void add_observer(Observer& observer) {
    observers_.push_back(&observer);
    watched_ = true;
  }
  void count_events() { watched_ = true; }
  /// Makes `recall_events` work.
  void remember_events() { remembers_ = true; }
  /// Whether a change of this byte matters to anything but its readers and the event count.
  [[nodiscard]] bool needs_update(uint32_t address) const {
    return !observers_.empty() || (flags_[address / kChunkSize] & ~(kDelayed | kListed)) != 0;
  }

  [[nodiscard]] uint8_t flags(uint32_t chunk) const { return flags_[chunk]; }
  [[nodiscard]] Mask tails(uint32_t chunk) const { return shapes_[chunk].tails; }
  [[nodiscard]] bool is_hidden(uint32_t address) const {
    return (shapes_[address / kChunkSize].hidden >> address % kChunkSize & 1) != 0;
  }
  /// The chunk as the next update will leave it.
  [[nodiscard]] const Chunk& upcoming(uint32_t chunk) const {
    if ((flags_[chunk] & (kLazy | kDirty)) != kLazy) return at(ivf::kNextPlane, chunk);
    return (flags_[chunk] & kAside) != 0 ? asides_[find_aside(chunk)].values : at(0, chunk);
  }

  /// The end of the list of chunks that may have been driven directly, which the next update will look at.
  /// The caller appends to it, with kScanStep items to spare.
  uint32_t* next_scan() { return scans_.data() + scan_count_; }
  void set_next_scan(const uint32_t* end) { scan_count_ = end - scans_.data(); }
  /// An assignment with no delay, to a net that is not kActivity, kDelayed or kLazy. The size is not 0.
  void store(uint32_t address, const uint8_t* from, uint32_t size) {
    const Run run{address / kChunkSize, (address + size - 1) / kChunkSize + 1};
    if (!runs_.empty() && run.first <= runs_.back().end && run.end >= runs_.back().first) {
      runs_.back() = {std::min(run.first, runs_.back().first), std::max(run.end, runs_.back().end)};
    } else {
      if (runs_.size() >= kMaxRuns) break_up_runs();
      runs_.push_back(run);
    }
    std::memcpy(planes_ + ivf::kNextPlane + address, from, size);
  }
  /// A transaction for the next update.
  void stage(uint32_t chunk, Mask mask, const Chunk& values) {
    const uint8_t flags = flags_[chunk];
    if ((flags & kActivity) != 0) {
      staged_activity_.push_back({chunk, mask});
    }
    if ((flags & kDirty) == 0) {
      if ((differences(upcoming(chunk), values) & mask) == 0) return;
      if ((flags & kLazy) != 0 && set_aside(chunk, mask, values)) return;
      mark_dirty(chunk);
    }
    blend(at(ivf::kNextPlane, chunk), values, mask);
  }
  /// The same, from the wheel: it is likely to change a value, and an update follows at once.
  void stage_change(uint32_t chunk, Mask mask, const Chunk& values) {
    if ((flags_[chunk] & (kActivity | kLazy)) != 0) return stage(chunk, mask, values);
    blend(at(ivf::kNextPlane, chunk), values, mask);
    matured_.push_back(chunk);
  }
  [[nodiscard]] bool has_staged() const {
    return scan_count_ != 0 || !dirty_.empty() || !runs_.empty() || !asides_.empty() ||
           !staged_activity_.empty();
  }
  /// Whether the next update will make an event or a transaction that is observed.
  [[nodiscard]] bool will_change() const;

  /// Forgets the events and transactions of the cycle before.
  void begin_cycle() {
    if (!events_.empty() || !activity_.empty()) clear_history();
  }
  /// Makes the staged values current, and readies their readers.
  void update(Moment moment, ReadySet& ready);
  /// Makes the staged values the initial ones.
  void update_silently();
  /// Shows the events of the whole time step in the event plane.
  void recall_events();
  void end_time_step() { earlier_events_.clear(); }
  void start_observers(const Layout& layout) const;

  [[nodiscard]] bool active(uint32_t address, uint32_t size) const;
  /// The latest time of an event or a transaction in the range, or kNever.
  [[nodiscard]] Time last_event(uint32_t address, uint32_t size) const;
  [[nodiscard]] Time last_active(uint32_t address, uint32_t size) const;
  /// Each is one more than such a time, or 0.
  void set_stamps(uint32_t address, Time event, Time active) {
    event_times_[address] = event;
    active_times_[address] = active;
  }
  /// Holds bytes that are not lazy at a value from the next update on; with a null `from`, no longer.
  void force(uint32_t address, const uint8_t* from, uint32_t size);
  [[nodiscard]] bool is_forced(uint32_t address, uint32_t size) const;
  [[nodiscard]] uint64_t event_count() const { return event_count_; }

  // For Kernel::Rewinder.
  /// Giving a page back would change it behind the rewinder's back.
  void keep_pages() { lazy_nets_.clear(); }
  void for_each_block(auto visit) {
    for (const int64_t plane : {int64_t{0}, ivf::kNextPlane, ivf::kLastPlane, ivf::kEventPlane})
      visit(std::span(&at(plane, 0), chunks_));
    visit(flags_, active_, event_times_, active_times_);
  }
  void transfer(auto& io) {
    io.prefix(scans_, scan_count_);
    io.lists(dirty_, matured_, runs_, asides_, events_, earlier_events_, staged_activity_, activity_);
    io.tallies(event_count_);
  }

 private:
  /// Runs may repeat, so a loop of assignments could list any number.
  static constexpr size_t kMaxRuns = 1 << 14;

  struct Shape {
    Mask tails;
    Mask hidden;
  };
  struct Bytes {
    uint32_t chunk;
    Mask mask;
  };
  struct Run {
    uint32_t first;
    uint32_t end;
  };
  struct Aside {
    Chunk values;
    uint32_t chunk;
  };
  struct Forced {
    Chunk values;
    Mask mask;
  };
  struct BroadReader {
    uint32_t address;
    uint32_t size;
    Target target;
  };

  [[nodiscard]] Chunk& at(int64_t plane, uint32_t chunk) const {
    return reinterpret_cast<Chunk*>(planes_ + plane)[chunk];
  }
  void describe_net(const ivf::Model& model, uint32_t net, uint8_t flags, uint32_t address);
  void mark_tails(const ivf::Model& model, uint32_t type, uint32_t address);
  void set_initial_values(const ivf::Model& model, const Layout& layout);
  void mark_dirty(uint32_t chunk);
  void clean_dirty();
  void clear_history();
  void mark_events(Bytes bytes);
  bool set_aside(uint32_t chunk, Mask mask, const Chunk& values);
  [[nodiscard]] size_t find_aside(uint32_t chunk) const;
  void break_up_runs();
  void update_forced(Moment moment, ReadySet& ready);
  void update_chunks(std::span<const uint32_t> chunks, Moment moment, ReadySet& ready);
  void update_run(Run run, Moment moment, ReadySet& ready);
  void update_chunk(uint32_t chunk, const Chunk& values, Moment moment, ReadySet& ready);
  void record(Bytes bytes, const Chunk& old, Moment moment);
  void wake_broad_readers(uint32_t first, uint32_t end, ReadySet& ready) const;
  void wake_broad_readers(Run run, ReadySet& ready) const;
  void update_activity(Time time, ReadySet& ready);

  uint8_t* planes_ = nullptr;
  uint32_t chunks_ = 0;
  Zeroed<uint8_t> flags_;
  Zeroed<Shape> shapes_;
  ReaderTable readers_;
  ReaderTable activity_readers_;
  /// By the address where each large net starts.
  std::map<uint32_t, std::vector<BroadReader>> broad_readers_;

  std::vector<uint32_t> scans_;
  size_t scan_count_ = 0;
  std::vector<uint32_t> dirty_;
  std::vector<uint32_t> matured_;  ///< Empty between cycles.
  std::vector<Run> runs_;
  /// Spares a memory that is written a word at a time a page of next values for each word.
  std::vector<Aside> asides_;
  Sweep sweep_;
  std::vector<uint32_t> unswept_;
  std::vector<Bytes> events_;
  std::vector<Bytes> earlier_events_;
  bool remembers_ = false;

  std::vector<Bytes> staged_activity_;
  std::vector<uint32_t> activity_;
  Zeroed<Mask> active_;
  /// For each byte, one more than the time; 0 if there was none.
  Zeroed<Time> event_times_;
  Zeroed<Time> active_times_;

  /// The pages of lazy chunks' next values that hold memory.
  std::vector<bool> lazy_pages_;
  size_t lazy_page_count_ = 0;
  std::vector<std::pair<uint32_t, uint32_t>> lazy_nets_;

  std::map<uint32_t, Forced> forces_;  ///< By chunk.
  bool watched_ = false;
  std::vector<Observer*> observers_;
  uint64_t event_count_ = 0;
};

}  // namespace vcomp::runtime
