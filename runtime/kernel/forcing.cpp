// Values that the user holds on signals. The drivers go on as before, in the plane of next values.
#include "runtime/kernel/signals.h"

namespace vcomp::runtime {

void Signals::force(uint32_t address, const uint8_t* from, uint32_t size) {
  for_each_piece(address, size, [&](Piece piece) {
    Forced& forced = forces_[piece.chunk];
    if (from != nullptr) blend(forced.values, piece.place(from), piece.mask());
    forced.mask = from != nullptr ? forced.mask | piece.mask() : forced.mask & ~piece.mask();
    if (forced.mask == 0) forces_.erase(piece.chunk);
    if ((flags_[piece.chunk] & kDirty) == 0) mark_dirty(piece.chunk);
  });
}

bool Signals::is_forced(uint32_t address, uint32_t size) const {
  bool found = false;
  for_each_piece(address, size, [&](Piece piece) {
    const auto forced = forces_.find(piece.chunk);
    found |= forced != forces_.end() && (forced->second.mask & piece.mask()) != 0;
  });
  return found;
}

void Signals::update_forced(Moment moment, ReadySet& ready) {
  std::map<uint32_t, Forced> forces = std::exchange(forces_, {});
  const auto exchange_values = [&] {
    for (auto& [chunk, forced] : forces) {
      const Chunk next = at(ivf::kNextPlane, chunk);
      blend(at(ivf::kNextPlane, chunk), std::exchange(forced.values, next), forced.mask);
    }
  };
  exchange_values();
  update(moment, ready);
  exchange_values();
  forces_ = std::move(forces);
}

}  // namespace vcomp::runtime
