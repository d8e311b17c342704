#include "runtime/watchdog.h"

#include <optional>

namespace vcomp::runtime {
namespace {

constexpr std::chrono::milliseconds kPatience{1000};

std::atomic<Watchdog*> catching_watchdog{nullptr};

}  // namespace

Watchdog::Watchdog(bool catch_interrupts, std::function<void()> last_words, Period period)
    : last_words_(std::move(last_words)), period_(period), thread_([this] { watch(); }) {
  if (!catch_interrupts) return;
  catching_watchdog = this;
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction old {};
    sigaction(number, nullptr, &old);
    if (old.sa_handler == SIG_IGN) continue;
    replaced_.emplace_back(number, old);
    sigaction(number, &action, nullptr);
  }
}

Watchdog::~Watchdog() {
  for (const auto& [number, action] : replaced_) sigaction(number, &action, nullptr);
  if (catching_watchdog == this) catching_watchdog = nullptr;
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::on_signal(int number) {
  Watchdog* const watchdog = catching_watchdog;
  if (watchdog == nullptr) return;
  watchdog->signal_ = number;
  watchdog->pause_ = true;
}

int Watchdog::answer() {
  pause_ = false;
  const int number = signal_;
  if (number != 0) signal_answered_ = true;
  return number;
}

void Watchdog::set_period(Period period) {
  if (period_.exchange(period) <= period) return;
  const std::lock_guard lock(mutex_);
  wake_.notify_one();
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  std::optional<std::chrono::steady_clock::time_point> noticed;
  while (!done_) {
    if (wake_.wait_for(lock, period_.load()) == std::cv_status::no_timeout) continue;
    pause_ = true;
    if (signal_ == 0 || signal_answered_) continue;
    const auto now = std::chrono::steady_clock::now();
    if (!noticed) noticed = now;
    if (now - *noticed < kPatience) continue;
    // From here on a second signal ends the program at once, should the last words block.
    std::signal(signal_, SIG_DFL);
    last_words_();
    std::raise(signal_);
  }
}

}  // namespace vcomp::runtime
