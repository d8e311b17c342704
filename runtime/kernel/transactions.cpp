#include "runtime/kernel/transactions.h"

namespace vcomp::runtime {

[[gnu::always_inline]] inline bool Transactions::schedule_piece(const Element& element,
                                                                const Signals& signals, Wheel& wheel) {
  Queue& queue = queues_[element.chunk];
  const Mask tails = signals.tails(element.chunk);
  Mask unbroken = element.mask;   // Every later transaction has the new value.
  Mask undecided = element.mask;  // No transaction that stays has been met.
  Mask news = 0;                  // The new value differs from the one before it.
  bool removed = false;
  for (uint32_t index = queue.latest; index != 0;) {
    const Node& node = nodes_[index];
    if (node.time < element.rejects_from && undecided == 0) break;
    const Mask shared = node.mask & element.mask;
    if (shared == 0) {
      index = node.earlier;
      continue;
    }
    const Mask other = whole_scalars(differences(node.values, element.values), tails) & shared;
    Mask lost = 0;
    if (node.time >= element.time) {
      lost = shared;
    } else if (node.time >= element.rejects_from) {
      unbroken &= ~other;
      lost = shared & ~unbroken;
    }
    news |= other & ~lost & undecided;
    undecided &= ~(shared & ~lost);
    const uint32_t earlier = node.earlier;
    if (lost != 0) remove(queue, index, lost);
    removed |= lost != 0;
    index = earlier;
  }
  news |= whole_scalars(differences(signals.upcoming(element.chunk), element.values), tails) & undecided;
  // A transaction that repeats the value before it makes no event, and shares that one's fate.
  if (keep_all_ || (signals.flags(element.chunk) & Signals::kActivity) != 0) news = element.mask;
  if (news == 0) return removed;
  insert(element, news);
  enter(element.chunk, wheel);
  return true;
}

/// Most assignments find nothing of their own to preempt, and then need no search and no masks. Gives nothing
/// for one that does.
[[gnu::always_inline]] inline std::optional<bool> Transactions::append(const Assignment& assignment,
                                                                       uint32_t size, const Signals& signals,
                                                                       Wheel& wheel) {
  const Piece piece{assignment.address / kChunkSize, assignment.address % kChunkSize, size, 0};
  if (piece.start + size > kChunkSize || keep_all_ ||
      (signals.flags(piece.chunk) & (Signals::kActivity | Signals::kLazy)) != 0)
    return {};
  Queue& queue = queues_[piece.chunk];
  if (const Node& only = nodes_[queue.latest];
      queue.latest != 0 &&
      (only.earlier != 0 || only.time != assignment.time || (only.mask & piece.mask()) != 0)) {
    return {};
  }
  if (std::memcmp(&signals.upcoming(piece.chunk).bytes[piece.start], assignment.from, size) == 0)
    return false;
  if (queue.latest == 0) {
    queue.earliest = queue.latest = new_node();
    nodes_[queue.latest] = {.time = assignment.time};
    enter(piece.chunk, wheel);
  }
  Node& node = nodes_[queue.latest];
  node.mask |= piece.mask();
  std::memcpy(&node.values.bytes[piece.start], assignment.from, size);
  return true;
}

bool Transactions::schedule(const Assignment& assignment, const Signals& signals, Wheel& wheel) {
  const uint32_t size = assignment.size;
  if (size == 0) return false;
  // The common sizes get code of their own, with no call to compare or copy.
  const std::optional<bool> changed = size == 1            ? append(assignment, 1, signals, wheel)
                                      : size == kChunkSize ? append(assignment, kChunkSize, signals, wheel)
                                                           : append(assignment, size, signals, wheel);
  return changed ? *changed : schedule_pieces(assignment, signals, wheel);
}

[[gnu::noinline]] bool Transactions::schedule_pieces(const Assignment& assignment, const Signals& signals,
                                                     Wheel& wheel) {
  bool changed = false;
  for_each_piece(
      assignment.address, assignment.size, [&](Piece piece) __attribute__((always_inline)) {
        const Chunk values = piece.place(assignment.from);
        changed |= schedule_piece(
            {piece.chunk, piece.mask(), values, assignment.time, assignment.rejects_from}, signals, wheel);
      });
  return changed;
}

void Transactions::cancel(uint32_t chunk, Mask mask) {
  Queue& queue = queues_[chunk];
  for (uint32_t index = queue.latest; index != 0;) {
    const uint32_t earlier = nodes_[index].earlier;
    remove(queue, index, mask);
    index = earlier;
  }
}

[[gnu::always_inline]] inline void Transactions::mature_chunk(uint32_t chunk, Time now, Signals& signals,
                                                              Wheel& wheel) {
  Queue& queue = queues_[chunk];
  if (queue.entered != now + 1) return;
  queue.entered = 0;
  if (const Node& node = nodes_[queue.earliest]; queue.earliest != 0 && node.time == now) {
    signals.stage_change(chunk, node.mask, node.values);
    remove(queue, queue.earliest, node.mask);
  }
  if (queue.earliest != 0) enter(chunk, wheel);
}

void Transactions::mature(const Bucket& bucket, Signals& signals, Wheel& wheel) {
  for (const uint32_t chunk : bucket.chunks) mature_chunk(chunk, bucket.time, signals, wheel);
}

[[gnu::always_inline]] inline void Transactions::remove(Queue& queue, uint32_t index, Mask mask) {
  Node& node = nodes_[index];
  node.mask &= ~mask;
  if (node.mask != 0) return;
  (node.earlier == 0 ? queue.earliest : nodes_[node.earlier].later) = node.later;
  (node.later == 0 ? queue.latest : nodes_[node.later].earlier) = node.earlier;
  node.later = unused_;
  unused_ = index;
}

[[gnu::always_inline]] inline uint32_t Transactions::new_node() {
  if (unused_ == 0) [[unlikely]] {
    unused_ = static_cast<uint32_t>(nodes_.size());
    nodes_.emplace_back();
  }
  return std::exchange(unused_, nodes_[unused_].later);
}

[[gnu::always_inline]] inline void Transactions::insert(const Element& element, Mask mask) {
  Queue& queue = queues_[element.chunk];
  uint32_t later = 0;
  uint32_t earlier = queue.latest;
  while (earlier != 0 && nodes_[earlier].time > element.time)
    later = std::exchange(earlier, nodes_[earlier].earlier);
  if (earlier != 0 && nodes_[earlier].time == element.time) {
    blend(nodes_[earlier].values, element.values, mask);
    nodes_[earlier].mask |= mask;
    return;
  }
  const uint32_t index = new_node();
  nodes_[index] = {element.values, element.time, mask, earlier, later};
  (earlier == 0 ? queue.earliest : nodes_[earlier].later) = index;
  (later == 0 ? queue.latest : nodes_[later].earlier) = index;
}

[[gnu::always_inline]] inline void Transactions::enter(uint32_t chunk, Wheel& wheel) {
  Queue& queue = queues_[chunk];
  const Time time = nodes_[queue.earliest].time;
  if (queue.entered != 0 && queue.entered <= time + 1) return;
  queue.entered = time + 1;
  wheel.at(time).chunks.push_back(chunk);
}

}  // namespace vcomp::runtime
