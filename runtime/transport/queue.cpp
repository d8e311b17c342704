#include "runtime/transport/queue.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <new>
#include <utility>

namespace vcomp::runtime {

BatchQueue::~BatchQueue() {
  for (Batch batch; is_ready();) take(batch);
  release(head_block_);
  release(spare_);
}

void BatchQueue::release(Block* block) { operator delete (block, std::align_val_t{kLine}); }

void BatchQueue::push(const Batch& batch) {
  const size_t span = span_of(batch.bytes.size());
  if (span > room_) move_on(span);
  Header* const header = std::exchange(tail_, new (reinterpret_cast<char*>(tail_) + span) Header);
  room_ -= span;
  std::copy(batch.bytes.begin(), batch.bytes.end(), reinterpret_cast<char*>(header + 1));
  header->detail = batch.from;
  header->state.store(kFirstSize + batch.bytes.size(), std::memory_order_release);
}

void BatchQueue::move_on(size_t span) {
  const size_t size = std::max(kBlockSize, span + 2 * kLine);
  Block* block = size == kBlockSize ? spare_.exchange(nullptr, std::memory_order_acquire) : nullptr;
  if (block == nullptr) block = new (operator new (size, std::align_val_t{kLine})) Block{size};
  Header* const last = std::exchange(tail_, new (block + 1) Header);
  room_ = size - 2 * kLine;
  last->detail = std::bit_cast<uintptr_t>(block);
  last->state.store(kMoved, std::memory_order_release);
}

bool BatchQueue::take(Batch& batch) {
  uint64_t state = head_->state.load(std::memory_order_acquire);
  if (state == kMoved) {
    Block* done = std::exchange(head_block_, std::bit_cast<Block*>(head_->detail));
    head_ = reinterpret_cast<Header*>(head_block_ + 1);
    if (done != nullptr && done->size == kBlockSize) done = spare_.exchange(done, std::memory_order_acq_rel);
    release(done);
    state = head_->state.load(std::memory_order_acquire);
    if (state == kEmpty) return false;
  }
  batch = {static_cast<uint32_t>(head_->detail),
           {reinterpret_cast<const char*>(head_ + 1), state - kFirstSize}};
  head_ = reinterpret_cast<Header*>(reinterpret_cast<char*>(head_) + span_of(batch.bytes.size()));
  return true;
}

}  // namespace vcomp::runtime
