#include "runtime/kernel/copies.h"

namespace vcomp::runtime {

Copies::Copies(const Plan& plan, const Layout& layout, uint8_t* planes, Signals& signals, ReadySet& ready)
    : planes_(planes) {
  for (size_t copy = 0; copy < plan.copies.size(); ++copy) {
    const auto& [from, to] = plan.copies[copy];
    // No net lies in the first chunk, so this never goes below 0.
    for_each_piece(layout.address_of(to), to.size, [&, source = layout.address_of(from)](Piece piece) {
      moves_.push_back({source + piece.done - piece.start, piece.chunk, piece.mask()});
    });
    processes_.resize(moves_.size(), plan.copy_processes[copy]);
  }
  segment_ = ready.add_segment(moves_.size());
  for (uint32_t i = 0; i < moves_.size(); ++i) {
    const Move& move = moves_[i];
    signals.add_reader(move.from + std::countr_zero(move.mask), std::popcount(move.mask), segment_.target(i));
    ready.set(segment_.target(i));
  }
}

}  // namespace vcomp::runtime
