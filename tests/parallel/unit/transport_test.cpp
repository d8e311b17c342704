#include <gtest/gtest.h>

#include <thread>

#include "runtime/observe/digest.h"
#include "runtime/transport/transport.h"

namespace vcomp::runtime {
namespace {

/// Of every size from nothing to several of a queue's blocks.
std::string numbered_batch(uint32_t from, uint32_t to, uint64_t number) {
  const uint64_t bits = scramble(number * 64 + from * 8 + to);
  std::string bytes(bits % (number % 97 == 0 ? 70'000 : 200), static_cast<char>(bits >> 32));
  if (!bytes.empty()) bytes.back() = static_cast<char>(number);
  return bytes;
}

void exchange_batches(Endpoint& endpoint, uint32_t self, uint32_t threads) {
  constexpr uint64_t kBatches = 1500;
  std::vector<uint64_t> received(threads);
  uint64_t total = 0;
  for (uint64_t sent = 0; sent < kBatches || total < kBatches * threads; ++sent) {
    for (uint32_t to = 0; to < threads && sent < kBatches; ++to)
      endpoint.send(to, numbered_batch(self, to, sent));
    if (sent >= kBatches) endpoint.wait(std::chrono::milliseconds(2));
    for (Batch batch; endpoint.receive(batch); ++total) {
      EXPECT_TRUE(batch.bytes == numbered_batch(batch.from, self, received[batch.from]++));
    }
  }
}

TEST(ThreadTransport, KeepsEachSendersOrderWithOrWithoutJitter) {
  for (const uint32_t count : {2, 5}) {
    const std::unique_ptr<Transport> transport = make_thread_transport(count);
    std::vector<std::jthread> threads;
    for (uint32_t self = 0; self < count; ++self) {
      threads.emplace_back([&, self] {
        Endpoint& plain = transport->endpoint(self);
        const std::unique_ptr<Endpoint> jittery = make_jittery(plain, self);
        exchange_batches(self % 2 == 0 ? plain : *jittery, self, count);
      });
    }
  }
}

TEST(ThreadTransport, WaitsNoLongerThanItIsTold) {
  const std::unique_ptr<Transport> transport = make_thread_transport(2);
  EXPECT_FALSE(transport->endpoint(0).wait(std::chrono::microseconds(100)));
  transport->endpoint(1).send(0, "");
  EXPECT_TRUE(transport->endpoint(0).wait(std::chrono::hours(1)));
}

}  // namespace
}  // namespace vcomp::runtime
