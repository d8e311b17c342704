#include "runtime/kernel/transactions.h"

namespace vcomp::runtime {

bool Transactions::schedule(const Element& element, const Signals& signals, Wheel& wheel) {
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

void Transactions::cancel(uint32_t chunk, Mask mask) {
  Queue& queue = queues_[chunk];
  for (uint32_t index = queue.latest; index != 0;) {
    const uint32_t earlier = nodes_[index].earlier;
    remove(queue, index, mask);
    index = earlier;
  }
}

void Transactions::mature(uint32_t chunk, Time now, Signals& signals, Wheel& wheel) {
  Queue& queue = queues_[chunk];
  if (queue.entered != now + 1) return;
  queue.entered = 0;
  if (const Node& node = nodes_[queue.earliest]; queue.earliest != 0 && node.time == now) {
    signals.stage(chunk, node.mask, node.values);
    remove(queue, queue.earliest, node.mask);
  }
  if (queue.earliest != 0) enter(chunk, wheel);
}

void Transactions::remove(Queue& queue, uint32_t index, Mask mask) {
  Node& node = nodes_[index];
  node.mask &= ~mask;
  if (node.mask != 0) return;
  (node.earlier == 0 ? queue.earliest : nodes_[node.earlier].later) = node.later;
  (node.later == 0 ? queue.latest : nodes_[node.later].earlier) = node.earlier;
  node.later = unused_;
  unused_ = index;
}

void Transactions::insert(const Element& element, Mask mask) {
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
  if (unused_ == 0) {
    unused_ = static_cast<uint32_t>(nodes_.size());
    nodes_.emplace_back();
  }
  const uint32_t index = std::exchange(unused_, nodes_[unused_].later);
  nodes_[index] = {element.values, element.time, mask, earlier, later};
  (earlier == 0 ? queue.earliest : nodes_[earlier].later) = index;
  (later == 0 ? queue.latest : nodes_[later].earlier) = index;
}

void Transactions::enter(uint32_t chunk, Wheel& wheel) {
  Queue& queue = queues_[chunk];
  const Time time = nodes_[queue.earliest].time;
  if (queue.entered != 0 && queue.entered <= time + 1) return;
  queue.entered = time + 1;
  wheel.at(time).chunks.push_back(chunk);
}

}  // namespace vcomp::runtime
