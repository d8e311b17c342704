// Gets a running kernel's attention: at regular times, and when the user interrupts.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace vcomp::runtime {

/// Only one at a time may catch interrupts.
class Watchdog {
 public:
  using Period = std::chrono::microseconds;
  static constexpr Period kUsualPeriod{500'000};

  /// If the kernel ignores an interrupt for a second, as a process that never waits makes it do, another
  /// thread calls `last_words` and then lets the signal end the program.
  Watchdog(bool catch_interrupts, std::function<void()> last_words, Period period = kUsualPeriod);
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  [[nodiscard]] const std::atomic<bool>& pause() const { return pause_; }
  /// Clears the pause. Gives the number of the signal that has come, or 0.
  int answer();
  void set_period(Period period);
  /// From any thread: pauses the kernel at once.
  void poke() { pause_ = true; }

 private:
  static void on_signal(int number);
  void watch();

  std::atomic<bool> pause_{false};
  std::atomic<int> signal_{0};
  std::atomic<bool> signal_answered_{false};
  std::function<void()> last_words_;
  std::atomic<Period> period_;
  std::vector<std::pair<int, struct sigaction>> replaced_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace vcomp::runtime
