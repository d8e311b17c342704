#include "runtime/sweep/children.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "ivf/error.h"

namespace vcomp::runtime {
namespace {

/// A run that is asked to end completes its waveforms, even if a process never waits.
constexpr std::chrono::seconds kTimeToEnd{4};

}  // namespace

Children::Children(Clock::duration timeout) : timeout_(timeout) {
  // If it is ignored, the system discards the exit codes.
  struct sigaction plain {};
  plain.sa_handler = SIG_DFL;
  sigaction(SIGCHLD, &plain, &old_child_action_);
  sigemptyset(&taken_);
  for (const int number : {SIGCHLD, SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&taken_, number);
  }
  pthread_sigmask(SIG_BLOCK, &taken_, &old_mask_);
}

Children::~Children() {
  for (const auto& [pid, child] : running_) {
    kill(-pid, SIGKILL);
    waitpid(pid, nullptr, 0);
  }
  sigaction(SIGCHLD, &old_child_action_, nullptr);
  pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr);
}

void Children::start(size_t tag, const std::function<int()>& work) {
  std::fflush(nullptr);
  const pid_t parent = getpid();
  const Clock::time_point now = Clock::now();
  const pid_t pid = fork();
  if (pid < 0) throw ivf::Error(std::string("cannot start a run: ") + std::strerror(errno));
  // In a group of its own, a run does not mistake the terminal's Ctrl-C for a failure. Both sides set it, as
  // either may come first.
  setpgid(pid, pid);
  if (pid == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr);
    const int code = getppid() == parent ? work() : 1;
    std::fflush(nullptr);
    _exit(code);
  }
  running_[pid] = {tag, now, timeout_ == Clock::duration::zero() ? Clock::time_point::max() : now + timeout_};
}

std::vector<Children::Ended> Children::wait(Clock::duration patience) {
  for (const auto& [pid, child] : running_) patience = std::min(patience, child.deadline - Clock::now());
  constexpr int64_t kSecond = 1'000'000'000;
  const int64_t span = std::max<int64_t>(std::chrono::nanoseconds(patience).count(), 0);
  const timespec limit{span / kSecond, span % kSecond};
  const int number = sigtimedwait(&taken_, nullptr, &limit);
  if (number > 0 && number != SIGCHLD) {
    interrupt_ = number;
    for (auto& [pid, child] : running_) child.deadline = Clock::now();
  }
  std::vector<Ended> ended = reap();
  press_overdue();
  // A batch system signals all processes at once, so even a run that was not asked may have been cut short.
  if (interrupt_ != 0) ended.clear();
  return ended;
}

void Children::press_overdue() {
  const Clock::time_point now = Clock::now();
  for (auto& [pid, child] : running_) {
    if (child.deadline > now) continue;
    kill(-pid, child.was_asked_to_end ? SIGKILL : SIGTERM);
    child.was_asked_to_end = true;
    child.deadline = now + kTimeToEnd;
  }
}

std::vector<Children::Ended> Children::reap() {
  std::vector<Ended> ended;
  std::erase_if(running_, [&](const auto& entry) {
    const Child& child = entry.second;
    int status = 0;
    if (waitpid(entry.first, &status, WNOHANG) != entry.first) return false;
    ended.push_back({child.tag, WIFEXITED(status) ? WEXITSTATUS(status) : 0,
                     WIFSIGNALED(status) ? WTERMSIG(status) : 0, child.was_asked_to_end,
                     Clock::now() - child.start});
    return true;
  });
  return ended;
}

}  // namespace vcomp::runtime
