// Runs programs, with no shell, so that none outlives its use.
#pragma once

#include <sys/types.h>

#include <mutex>
#include <string>
#include <vector>

namespace vcomp::codegen {

struct Command {
  std::string program;                 ///< An absolute path.
  std::vector<std::string> arguments;  ///< Those after the program's name.
  std::string product;                 ///< The file that it writes, in the folder where it runs.
};

/// Any number of threads may run commands at once.
class Commands {
 public:
  enum class Place : uint8_t {
    Foreground,  ///< The terminal's signals reach the commands too.
    Background,  ///< Each command is a process group, so `cancel` also ends the programs that it started.
  };

  Commands(std::string folder, Place place) : folder_(std::move(folder)), place_(place) {}

  /// Waits for the command. If it fails, throws ivf::Error with the start of what it printed.
  void run(const Command& command);
  /// Tries each in turn until one succeeds. The last one's failure is thrown.
  void run_either(const std::vector<Command>& choices);
  /// Kills the running commands, and makes later ones fail.
  void cancel();

 private:
  pid_t start(const Command& command, const std::string& log);
  int finish(pid_t child);

  std::string folder_;
  Place place_;
  std::mutex mutex_;
  std::vector<pid_t> running_;
  bool cancelled_ = false;
};

/// The absolute path of a program, searched for in PATH if the name has no slash. Empty if there is none.
std::string find_program(const std::string& name);

}  // namespace vcomp::codegen
