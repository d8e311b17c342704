// Runs functions in forked processes, which share the loaded model and can fail alone.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <csignal>
#include <functional>
#include <map>

namespace vcomp::runtime {

/// The program must have no other thread. While this lives, it takes SIGINT, SIGTERM and SIGHUP.
class Children {
 public:
  using Clock = std::chrono::steady_clock;
  struct Ended {
    size_t tag = 0;
    int exit_code = 0;
    int signal = 0;  ///< That ended it, if one did.
    bool timed_out = false;
    Clock::duration time{};
  };

  /// A timeout of zero is none.
  explicit Children(Clock::duration timeout);
  /// Ends those that still run.
  ~Children();
  Children(const Children&) = delete;
  Children& operator=(const Children&) = delete;

  /// `work` gives the exit code, and must not throw. Throws ivf::Error.
  void start(size_t tag, const std::function<int()>& work);
  /// Waits for an end, an interrupt or `patience`. One that an interrupt has ended is not listed.
  std::vector<Ended> wait(Clock::duration patience);

  [[nodiscard]] size_t count() const { return running_.size(); }
  /// The signal, or 0 if none has come.
  [[nodiscard]] int interrupt() const { return interrupt_; }

 private:
  struct Child {
    size_t tag = 0;
    Clock::time_point start;
    Clock::time_point deadline;
    bool was_asked_to_end = false;
  };

  void press_overdue();
  std::vector<Ended> reap();

  Clock::duration timeout_;
  std::map<pid_t, Child> running_;
  sigset_t taken_{};
  sigset_t old_mask_{};
  struct sigaction old_child_action_ {};
  int interrupt_ = 0;
};

}  // namespace vcomp::runtime
