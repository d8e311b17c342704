#include "tools/vcomp/progress.h"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

namespace vcomp::driver {

Progress::Progress() {
  const char* terminal = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (terminal && std::string_view(terminal) == "dumb")) return;
  thread_ = std::thread([this] { show_until_done(); });
}

Progress::~Progress() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
    erase_line();
  }
  wake_.notify_one();
  thread_.join();
}

void Progress::set_phase(std::string phase) {
  const std::lock_guard lock(mutex_);
  phase_ = std::move(phase);
}

void Progress::print(std::string_view text) {
  const std::lock_guard lock(mutex_);
  erase_line();
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void Progress::show_until_done() {
  std::unique_lock lock(mutex_);
  for (int seconds = 1; !wake_.wait_for(lock, std::chrono::seconds(1), [this] { return done_; }); ++seconds) {
    std::fprintf(stderr, "\rvcomp: %s (%d s)\x1b[K", phase_.c_str(), seconds);
    shown_ = true;
  }
}

void Progress::erase_line() {
  if (shown_) std::fputs("\r\x1b[K", stderr);
  shown_ = false;
}

}  // namespace vcomp::driver
