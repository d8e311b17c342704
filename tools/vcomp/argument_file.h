// Argument files: `-f FILE` stands for the arguments in that file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vcomp::driver {

// Splits decoded text into arguments; docs/commands.md gives the rules. `name` is for messages. Throws
// UsageError.
std::vector<std::string> split_arguments(std::string_view text, const std::string& name);

struct Arguments {
  std::vector<std::string> own;
  std::vector<std::string> for_run;  // what follows `--`, to the end of the command line or file that has it
  std::vector<std::string> files;    // the argument files that were read
};

// Throws UsageError or FileError.
Arguments expand_arguments(const std::vector<std::string>& arguments);

}  // namespace vcomp::driver
