#include "ivf/passes/liveness.h"

#include <algorithm>

namespace vcomp::ivf::passes {
namespace {

uint64_t bits_between(ptrdiff_t first, ptrdiff_t end) {
  return first >= end ? 0 : UINT64_MAX >> (64 - (end - first)) << first;
}

}  // namespace

ObjectLiveness::ObjectLiveness(Unit& unit) : graph_(unit.graph()), states_(unit.body.blocks.size()) {
  for (const uint32_t index : graph_.order()) {
    const Block& block = unit.body.blocks[index];
    if (block.instructions.back().op == Op::Wait) waiters_.add(block.targets[0], index);
  }
  waiters_.seal(states_.size());
}

void ObjectLiveness::cut(const Pointers::Object& object) {
  cuts_.assign({object.low, object.high});
  for (const Touch& touch : touches_) {
    for (const int64_t edge : {touch.access.low(), touch.access.high()})
      cuts_.push_back(std::clamp(edge, object.low, object.high));
  }
  std::ranges::sort(cuts_);
  cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
  if (cuts_.size() <= 65) return;
  for (size_t i = 1; i <= 64; ++i) cuts_[i] = cuts_[i * (cuts_.size() - 1) / 64];
  cuts_.resize(65);
}

ObjectLiveness::Mask ObjectLiveness::touched(const Access& access) const {
  return bits_between(std::upper_bound(cuts_.begin() + 1, cuts_.end(), access.low()) - cuts_.begin() - 1,
                      std::lower_bound(cuts_.begin(), cuts_.end() - 1, access.high()) - cuts_.begin());
}

ObjectLiveness::Mask ObjectLiveness::covered(const Access& access) const {
  if (!access.is_certain || !access.is_exact()) return 0;
  return bits_between(std::ranges::lower_bound(cuts_, access.low()) - cuts_.begin(),
                      std::ranges::upper_bound(cuts_, access.high()) - cuts_.begin() - 1);
}

ObjectLiveness::Mask ObjectLiveness::before(const Touch& touch, Mask after) const {
  if (is_erased(*touch.instruction)) return after;
  return (after & ~covered(touch.access)) | (touch.access.reads ? touched(touch.access) : 0);
}

void ObjectLiveness::reach(uint32_t block, Mask live) {
  State& state = states_[block];
  visited_.push_back(block);
  if ((live & ~state.on_entry) == 0) return;
  state.on_entry |= live;
  pending_.push_back(block);
}

bool ObjectLiveness::analyse(const Pointers::Object& object, std::span<const Touch> touches) {
  const size_t most_visits = 1024 + 32 * touches.size();
  for (; !visited_.empty(); visited_.pop_back()) states_[visited_.back()] = {};
  pending_.clear();
  touches_ = touches;
  outlasts_ = false;
  cut(object);
  Mask live = 0;
  for (size_t i = touches.size(); i-- > 0;) {
    const Touch& touch = touches[i];
    live = before(touch, live);
    if (!is_erased(*touch.instruction)) states_[touch.block].killed |= covered(touch.access);
    if (i == 0 || touches[i - 1].block != touch.block) reach(touch.block, std::exchange(live, 0));
  }
  while (!pending_.empty()) {
    if (visited_.size() > most_visits) return false;
    const uint32_t block = pending_.back();
    pending_.pop_back();
    const bool is_start = block == 0 || !waiters_[block].empty();
    outlasts_ |= is_start;
    if (is_start && object.base != Place::Base::Frame) continue;
    for (const uint32_t from : is_start ? waiters_[block] : graph_.predecessors(block)) {
      State& state = states_[from];
      state.on_exit |= states_[block].on_entry;
      reach(from, state.on_exit & ~state.killed);
    }
  }
  return true;
}

std::vector<const Touch*> ObjectLiveness::dead_writes() const {
  std::vector<const Touch*> dead;
  Mask live = 0;
  for (size_t i = touches_.size(); i-- > 0;) {
    const Touch& touch = touches_[i];
    if (i + 1 == touches_.size() || touches_[i + 1].block != touch.block) live = states_[touch.block].on_exit;
    if (touch.access.writes && (live & touched(touch.access)) == 0) dead.push_back(&touch);
    live = before(touch, live);
  }
  return dead;
}

}  // namespace vcomp::ivf::passes
