#include "codegen/toolchain/commands.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "ivf/error.h"

namespace vcomp::codegen {
namespace {

constexpr int kCannotStart = 127;

struct Launch {
  char* const* argv;
  const char* folder;
  const char* log;
  bool own_group;
  pid_t parent;
};

/// Runs in the parent's memory, so it makes system calls only.
[[noreturn]] void become(const Launch& launch) {
  if (launch.own_group) setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != launch.parent || chdir(launch.folder) != 0) _exit(kCannotStart);
  const int input = open("/dev/null", O_RDONLY);
  const int output = open(launch.log, O_WRONLY | O_CREAT | O_TRUNC, 0600);
  if (dup2(input, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 || dup2(output, STDERR_FILENO) < 0) {
    _exit(kCannotStart);
  }
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  execv(launch.argv[0], launch.argv);
  _exit(kCannotStart);
}

/// Unlike fork, vfork does not copy the page tables of a large model; unlike posix_spawn, it lets the child
/// ask to die with its parent.
[[gnu::noinline]] pid_t launch_child(const Launch& launch) {
  const pid_t child = vfork();  // NOLINT
  if (child == 0) become(launch);
  return child;
}

std::string ending_of(int status) {
  if (WIFSIGNALED(status)) return std::string("was ended by a signal (") + strsignal(WTERMSIG(status)) + ")";
  if (WEXITSTATUS(status) == kCannotStart) return "could not be started";
  if (WEXITSTATUS(status) == 0) return "wrote no output";
  return "failed with exit code " + std::to_string(WEXITSTATUS(status));
}

std::string start_of_log(const std::string& path) {
  constexpr int kMostLines = 12;
  constexpr size_t kLongestLine = 240;
  std::ifstream file(path);
  std::string text;
  std::string line;
  for (int i = 0; i < kMostLines && std::getline(file, line); ++i)
    text += "\n  " + line.substr(0, kLongestLine);
  return text.empty() ? text : ":" + text;
}

bool is_program(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

}  // namespace

void Commands::run(const Command& command) {
  const std::string log = command.product + ".log";
  const int status = finish(start(command, log));
  if (status == 0 && access((folder_ + "/" + command.product).c_str(), F_OK) == 0) return;
  throw ivf::Error("the C++ compiler " + command.program + " " + ending_of(status) +
                   start_of_log(folder_ + "/" + log));
}

void Commands::run_either(const std::vector<Command>& choices) {
  for (const Command& command : choices) {
    try {
      return run(command);
    } catch (const ivf::Error&) {
      if (&command == &choices.back()) throw;
    }
  }
}

void Commands::cancel() {
  const std::scoped_lock lock(mutex_);
  cancelled_ = true;
  for (const pid_t child : running_) kill(place_ == Place::Background ? -child : child, SIGKILL);
}

pid_t Commands::start(const Command& command, const std::string& log) {
  std::vector<char*> argv{const_cast<char*>(command.program.c_str())};
  for (const std::string& argument : command.arguments) argv.push_back(const_cast<char*>(argument.c_str()));
  argv.push_back(nullptr);

  const std::scoped_lock lock(mutex_);
  if (cancelled_) throw ivf::Error("the build was cancelled");
  const pid_t child =
      launch_child({argv.data(), folder_.c_str(), log.c_str(), place_ == Place::Background, getpid()});
  if (child < 0) throw ivf::Error("cannot start " + command.program + ": " + std::strerror(errno));
  running_.push_back(child);
  return child;
}

int Commands::finish(pid_t child) {
  // The child keeps its id until it is reaped, so `cancel` can never hit another process.
  siginfo_t info;
  while (waitid(P_PID, child, &info, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  const std::scoped_lock lock(mutex_);
  std::erase(running_, child);
  // If SIGCHLD is ignored there is no status to have, and the product alone tells.
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

std::string find_program(const std::string& name) {
  if (name.find('/') != std::string::npos)
    return is_program(name) ? std::filesystem::absolute(name).string() : "";
  const char* variable = std::getenv("PATH");
  std::string_view folders = variable != nullptr ? variable : "/usr/local/bin:/usr/bin:/bin";
  while (!folders.empty()) {
    const std::string_view folder = folders.substr(0, folders.find(':'));
    folders.remove_prefix(std::min(folders.size(), folder.size() + 1));
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    if (is_program(path)) return std::filesystem::absolute(path);
  }
  return "";
}

}  // namespace vcomp::codegen
