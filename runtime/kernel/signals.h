// The values of all nets, and the update that turns what was driven into events.
#pragma once

#include <map>

#include "ivf/abi_signals.h"
#include "runtime/kernel/observer.h"
#include "runtime/kernel/plan.h"
#include "runtime/kernel/readers.h"

namespace vcomp::runtime {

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
  /// `scans` bounds the chunks given to `scan` between two updates.
  void seal(size_t scans);
  void add_observer(Observer& observer) {
    observers_.push_back(&observer);
    watched_ = true;
  }
  void count_events() { watched_ = true; }
  /// Makes `recall_events` work.
  void remember_events() { remembers_ = true; }
  /// Whether a change of this byte matters to anything but the event count.
  [[nodiscard]] bool needs_update(uint32_t address) const;

  [[nodiscard]] uint8_t flags(uint32_t chunk) const { return flags_[chunk]; }
  [[nodiscard]] Mask tails(uint32_t chunk) const { return shapes_[chunk].tails; }
  [[nodiscard]] bool is_hidden(uint32_t address) const {
    return (shapes_[address / kChunkSize].hidden >> address % kChunkSize & 1) != 0;
  }
  /// The chunk as the next update will leave it.
  [[nodiscard]] const Chunk& upcoming(uint32_t chunk) const {
    return at((flags_[chunk] & (kLazy | kDirty)) == kLazy ? 0 : ivf::kNextPlane, chunk);
  }

  /// Has the next update look at chunks that may have been driven directly.
  void scan(const uint32_t* chunks, uint32_t count) {
    scan_count_ = append_items(scans_.data() + scan_count_, chunks, count) - scans_.data();
  }
  /// A transaction for the next update.
  void stage(uint32_t chunk, Mask mask, const Chunk& values) {
    const uint8_t flags = flags_[chunk];
    if ((flags & kActivity) != 0) {
      staged_activity_.push_back({chunk, mask});
    }
    if ((flags & kDirty) == 0) {
      if ((differences(upcoming(chunk), values) & mask) == 0) return;
      mark_dirty(chunk);
    }
    blend(at(ivf::kNextPlane, chunk), values, mask);
  }
  [[nodiscard]] bool has_staged() const {
    return scan_count_ != 0 || !dirty_.empty() || !staged_activity_.empty();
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
  [[nodiscard]] uint64_t event_count() const { return event_count_; }

 private:
  struct Shape {
    Mask tails;
    Mask hidden;
  };
  struct Bytes {
    uint32_t chunk;
    Mask mask;
  };
  struct Difference {
    Chunk old;
    Bytes bytes;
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
  void update_chunks(std::span<const uint32_t> chunks, Moment moment, ReadySet& ready);
  void record(const Difference& difference, Moment moment, ReadySet& ready);
  void wake_broad_readers(Bytes bytes, ReadySet& ready) const;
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
  std::vector<Target> woken_;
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

  bool watched_ = false;
  std::vector<Observer*> observers_;
  uint64_t event_count_ = 0;
};

}  // namespace vcomp::runtime
