// An endpoint that delays batches at random, but keeps the order of each sender's.
#include <deque>
#include <map>

#include "runtime/observe/digest.h"
#include "runtime/transport/transport.h"

namespace vcomp::runtime {
namespace {

class JitteryEndpoint final : public Endpoint {
 public:
  JitteryEndpoint(Endpoint& inner, uint64_t seed) : inner_(inner), state_(seed) {}

  void send(uint32_t to, std::string_view bytes) override { inner_.send(to, bytes); }

  bool receive(Batch& batch) override {
    const Clock::time_point now = Clock::now();
    while (inner_.receive(batch)) held_[batch.from].push_back({now + draw_delay(), std::string(batch.bytes)});
    for (auto& [from, queue] : held_) {
      if (queue.empty() || queue.front().due > now) continue;
      current_ = std::move(queue.front().bytes);
      queue.pop_front();
      batch = {from, current_};
      return true;
    }
    return false;
  }

  bool wait(std::chrono::microseconds limit) override {
    Clock::time_point due = Clock::time_point::max();
    for (const auto& [from, queue] : held_) {
      if (!queue.empty()) due = std::min(due, queue.front().due);
    }
    if (due == Clock::time_point::max()) return inner_.wait(limit);
    const auto left = std::chrono::ceil<std::chrono::microseconds>(due - Clock::now());
    if (left.count() > 0) inner_.wait(left);
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  struct Held {
    Clock::time_point due;
    std::string bytes;
  };

  /// Mostly none, sometimes enough to be overtaken, and seldom enough for a partition to run far ahead.
  std::chrono::microseconds draw_delay() {
    const uint64_t bits = scramble(state_ += kGoldenRatio);
    const uint64_t longest = bits % 512 == 0 ? 2000 : bits % 16 == 0 ? 40 : 1;
    return std::chrono::microseconds((bits >> 32) % longest);
  }

  Endpoint& inner_;
  uint64_t state_;
  std::map<uint32_t, std::deque<Held>> held_;
  std::string current_;
};

}  // namespace

std::unique_ptr<Endpoint> make_jittery(Endpoint& endpoint, uint64_t seed) {
  return std::make_unique<JitteryEndpoint>(endpoint, seed);
}

}  // namespace vcomp::runtime
