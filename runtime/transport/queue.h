// A lock-free queue of batches from one thread to another.
#pragma once

#include <atomic>

#include "runtime/transport/transport.h"

namespace vcomp::runtime {

/// Batches lie in a chain of blocks. Each starts on a cache line, with the word that announces it, so the
/// consumer gets a short one with a single miss.
class BatchQueue {
 public:
  BatchQueue() = default;
  ~BatchQueue();
  BatchQueue(const BatchQueue&) = delete;
  BatchQueue& operator=(const BatchQueue&) = delete;

  /// The producer's.
  void push(const Batch& batch);

  /// The consumer's. The bytes last until its next call.
  bool pop(Batch& batch) { return is_ready() && take(batch); }
  [[nodiscard]] bool is_ready() const { return head_->state.load(std::memory_order_acquire) != kEmpty; }

 private:
  static constexpr size_t kLine = 64;
  static constexpr size_t kBlockSize = 16 << 10;
  /// Any other state is a batch's size plus kFirstSize.
  enum State : uint64_t { kEmpty, kMoved, kFirstSize };

  struct Header {
    std::atomic<uint64_t> state{kEmpty};
    uint64_t detail = 0;  ///< The sender; or with kMoved, the address of the next block.
  };
  struct alignas(kLine) Block {
    size_t size;
  };

  static size_t span_of(size_t size) { return (sizeof(Header) + size + kLine - 1) / kLine * kLine; }
  static void release(Block* block);
  void move_on(size_t span);
  bool take(Batch& batch);

  alignas(kLine) Header start_;
  std::atomic<Block*> spare_{nullptr};

  alignas(kLine) Header* tail_ = &start_;
  size_t room_ = 0;  ///< From the tail, with a line kept for the last header.

  alignas(kLine) Header* head_ = &start_;
  Block* head_block_ = nullptr;
};

}  // namespace vcomp::runtime
