// One partition's outgoing messages, gathered into a batch for each receiver.
#pragma once

#include <vector>

#include "runtime/transport/bytes.h"
#include "runtime/transport/transport.h"

namespace vcomp::runtime {

enum class Message : uint8_t {
  Events,    ///< A moment, then its events: see events.h.
  Protocol,  ///< Whatever the protocol makes of it.
  Limit,     ///< A moment that the run will not reach.
  // Of a census: see census.h.
  Request,
  Poll,
  Marker,
  Report,
  Result,
  // Of a pause, and of the end of a leg: see coordinator.h.
  Profile,
  Hold,
  Held,
  Pause,
  Interrupt,
  Abort,
  Stop,
  Farewell,  ///< The sender has nothing more for this leg but its account.
  Account,
};

/// The partition whose thread also coordinates the run.
inline constexpr uint32_t kCoordinator = 0;

class Post {
 public:
  Post(Endpoint& endpoint, uint32_t self, uint32_t partitions)
      : endpoint_(endpoint), self_(self), batches_(partitions) {}

  [[nodiscard]] uint32_t self() const { return self_; }
  [[nodiscard]] uint32_t partitions() const { return static_cast<uint32_t>(batches_.size()); }

  /// Adds a message, of the values and then the tail, to the receiver's batch.
  template <typename... Values>
  void add(uint32_t to, Message kind, std::string_view tail, const Values&... values) {
    ByteWriter& batch = batches_[to];
    batch.put(kind, static_cast<uint32_t>((tail.size() + ... + sizeof values)), values...);
    batch.append(tail);
  }
  void flush(uint32_t to) {
    if (batches_[to].size() == 0) return;
    ++batch_count_;
    endpoint_.send(to, batches_[to].view());
    batches_[to].clear();
  }
  template <typename... Values>
  void send(uint32_t to, Message kind, std::string_view tail, const Values&... values) {
    add(to, kind, tail, values...);
    flush(to);
  }
  /// To every partition, this one included.
  template <typename... Values>
  void send_to_all(Message kind, const Values&... values) {
    for (uint32_t to = 0; to < partitions(); ++to) send(to, kind, {}, values...);
  }

  [[nodiscard]] size_t unflushed(uint32_t to) const { return batches_[to].size(); }
  [[nodiscard]] uint64_t batch_count() const { return batch_count_; }

  /// Calls `visit(Message, ByteReader&)` for each message of a batch.
  template <typename Visit>
  static void unpack(std::string_view batch, Visit visit) {
    for (ByteReader reader(batch); !reader.done();) {
      const auto kind = reader.get<Message>();
      ByteReader body(reader.take(reader.get<uint32_t>()));
      visit(kind, body);
    }
  }

 private:
  Endpoint& endpoint_;
  uint32_t self_;
  std::vector<ByteWriter> batches_;
  uint64_t batch_count_ = 0;
};

}  // namespace vcomp::runtime
