#include "runtime/transport/latency.h"

#include <algorithm>
#include <thread>

#include "runtime/transport/core_pin.h"

namespace vcomp::runtime {
namespace {

constexpr std::string_view kLastBall = ".";

}  // namespace

double latency_to(Endpoint& endpoint, uint32_t partner, double seconds) {
  using Clock = std::chrono::steady_clock;
  constexpr int kReturns = 16;
  constexpr int kFewestRounds = 3;
  constexpr size_t kUsualBytes = 96;
  const std::string ball(kUsualBytes, '\0');
  // Whatever else the machine does can only add to the time.
  double least = 1;
  for (int round = 0; round < kFewestRounds || seconds > 0; ++round) {
    const Clock::time_point start = Clock::now();
    for (int i = 0; i < kReturns; ++i) {
      endpoint.send(partner, ball);
      endpoint.await();
    }
    const double spent = std::chrono::duration<double>(Clock::now() - start).count();
    least = std::min(least, spent / (2 * kReturns));
    seconds -= spent;
  }
  endpoint.send(partner, kLastBall);
  return least;
}

void echo(Endpoint& endpoint) {
  for (Batch ball; (ball = endpoint.await()).bytes != kLastBall;) endpoint.send(ball.from, ball.bytes);
}

double latency_between_threads(double seconds) {
  const std::unique_ptr<Transport> transport = make_thread_transport(2);
  std::thread partner([&, core = sched_getcpu()] {
    const CorePin pin(core, 1);
    echo(transport->endpoint(1));
  });
  // The partner may have been born on this core.
  std::this_thread::yield();
  const double latency = latency_to(transport->endpoint(0), 1, seconds);
  partner.join();
  return latency;
}

}  // namespace vcomp::runtime
