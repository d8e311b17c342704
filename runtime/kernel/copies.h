// Runs the processes that only copy one signal to another, a chunk at a time and with no call.
#pragma once

#include "runtime/kernel/signals.h"

namespace vcomp::runtime {

/// A copy is cut into one move for each chunk of its target, and a move runs only if its own source changed.
class Copies {
 public:
  Copies() = default;
  /// Adds a segment to the ready set, with every move ready, and the moves' readers to the signals.
  Copies(const Plan& plan, const Layout& layout, uint8_t* planes, Signals& signals, ReadySet& ready);

  [[nodiscard]] size_t move_count() const { return moves_.size(); }

  /// Gives the number of moves that ran.
  size_t run(ReadySet& ready, Signals& signals) const {
    return run(ready, signals, [](uint32_t) {});
  }
  /// Also visits the process of each.
  template <typename Visit>
  size_t run(ReadySet& ready, Signals& signals, Visit visit) const {
    uint32_t* const first = signals.next_scan();
    uint32_t* scan = first;
    const uint8_t* const values = planes_;
    auto* const next = reinterpret_cast<Chunk*>(planes_ + ivf::kNextPlane);
    const Move* const moves = moves_.data();
    ready.drain(segment_, [&](uint32_t index) {
      const Move move = moves[index];
      Chunk source;
      std::memcpy(&source, values + move.from, sizeof source);
      blend(next[move.chunk], source, move.mask);
      *scan++ = move.chunk;
      visit(processes_[index]);
    });
    signals.set_next_scan(scan);
    return static_cast<size_t>(scan - first);
  }

 private:
  struct Move {
    uint32_t from;  ///< The address that lines up with the start of the chunk.
    uint32_t chunk;
    Mask mask;
  };

  uint8_t* planes_ = nullptr;
  ReadySet::Segment segment_;
  std::vector<Move> moves_;
  std::vector<uint32_t> processes_;  ///< Of each move.
};

}  // namespace vcomp::runtime
