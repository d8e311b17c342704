#include "runtime/analysis/thread_latency.h"

#include <sched.h>

#include <algorithm>
#include <thread>

#include "runtime/statistics.h"
#include "runtime/transport/transport.h"

namespace vcomp::runtime {
namespace {

/// False for a message of one byte, which ends the rally.
bool await_ball(Endpoint& endpoint) {
  Batch batch;
  while (!endpoint.receive(batch)) endpoint.wait(std::chrono::milliseconds(1));
  return batch.bytes.size() > 1;
}

}  // namespace

std::optional<double> measure_thread_latency() {
  constexpr int kReturns = 32;
  constexpr double kRallySeconds = 0.02;
  constexpr size_t kUsualBytes = 96;
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0 && CPU_COUNT(&cores) < 2) return {};

  const std::unique_ptr<Transport> transport = make_thread_transport(2);
  const std::string ball(kUsualBytes, '\0');
  std::thread partner([&] {
    while (await_ball(transport->endpoint(1))) transport->endpoint(1).send(0, ball);
  });
  Endpoint& endpoint = transport->endpoint(0);
  // Whatever else the machine does can only add to the time.
  double least = 1;
  for (double spent = 0; spent < kRallySeconds;) {
    Stopwatch watch;
    for (int i = 0; i < kReturns; ++i) {
      endpoint.send(1, ball);
      await_ball(endpoint);
    }
    const double seconds = watch.lap();
    least = std::min(least, seconds / (2 * kReturns));
    spent += seconds;
  }
  endpoint.send(1, ".");
  partner.join();
  transport->close();
  return least;
}

}  // namespace vcomp::runtime
