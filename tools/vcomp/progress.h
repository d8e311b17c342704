// Standard error as the driver uses it: messages, and on a terminal a line that shows long work.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace vcomp::driver {

class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // Such as "elaborating". It is shown only if the work lasts.
  void set_phase(std::string phase);
  // Prints whole lines, clear of the progress line.
  void print(std::string_view text);

 private:
  void show_until_done();
  void erase_line();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::string phase_;
  bool shown_ = false;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace vcomp::driver
