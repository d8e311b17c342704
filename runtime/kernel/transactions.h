// The projected waveforms of drivers with delays (LRM 10.5.2.2), kept for a chunk at a time.
#pragma once

#include "runtime/kernel/signals.h"

namespace vcomp::runtime {

class Transactions {
 public:
  /// One waveform element.
  struct Assignment {
    uint32_t address;
    uint32_t size;
    const uint8_t* from;
    Time time;
    Time rejects_from;
  };

  Transactions() = default;
  /// With `keep_all`, even a transaction that nothing can observe is queued.
  Transactions(uint32_t chunks, bool keep_all) : queues_(chunks), keep_all_(keep_all) {}

  /// False if the projected waveforms are as they were.
  bool schedule(const Assignment& assignment, const Signals& signals, Wheel& wheel);
  void cancel(uint32_t chunk, Mask mask);
  /// Stages what is due of the chunks that the bucket names.
  void mature(const Bucket& bucket, Signals& signals, Wheel& wheel);
  /// The time of a chunk's first transaction, or kNever.
  [[nodiscard]] Time due(uint32_t chunk) const {
    return queues_[chunk].earliest == 0 ? kNever : nodes_[queues_[chunk].earliest].time;
  }
  /// Visits the time, the mask and the values of each transaction of a chunk, earliest first.
  template <typename Visit>
  void for_each(uint32_t chunk, Visit visit) const {
    for (uint32_t index = queues_[chunk].earliest; index != 0; index = nodes_[index].later) {
      visit(nodes_[index].time, nodes_[index].mask, nodes_[index].values);
    }
  }

  void clear() { *this = {static_cast<uint32_t>(queues_.size()), keep_all_}; }

  // For Kernel::Rewinder.
  void for_each_block(auto visit) { visit(queues_); }
  void transfer(auto& io) {
    io.lists(nodes_);
    io.values(unused_);
  }

 private:
  /// The part of an assignment that lies in one chunk.
  struct Element {
    uint32_t chunk;
    Mask mask;
    const Chunk& values;
    Time time;
    Time rejects_from;
  };
  /// The transactions of a chunk at one time. Node 0 stands for none.
  struct Node {
    Chunk values;
    Time time;
    Mask mask;
    uint32_t earlier;
    uint32_t later;
  };
  struct Queue {
    uint32_t latest;
    uint32_t earliest;
    /// One more than the time of the chunk's entry in the wheel; 0 if there is none. A chunk needs only one,
    /// so transactions that are replaced again and again leave nothing behind.
    Time entered;
  };

  std::optional<bool> append(const Assignment& assignment, uint32_t size, const Signals& signals,
                             Wheel& wheel);
  bool schedule_pieces(const Assignment& assignment, const Signals& signals, Wheel& wheel);
  uint32_t new_node();
  bool schedule_piece(const Element& element, const Signals& signals, Wheel& wheel);
  void mature_chunk(uint32_t chunk, Time now, Signals& signals, Wheel& wheel);
  void remove(Queue& queue, uint32_t node, Mask mask);
  void insert(const Element& element, Mask mask);
  void enter(uint32_t chunk, Wheel& wheel);

  Zeroed<Queue> queues_;
  std::vector<Node> nodes_{1};
  uint32_t unused_ = 0;  ///< A list through Node::later.
  bool keep_all_ = false;
};

}  // namespace vcomp::runtime
