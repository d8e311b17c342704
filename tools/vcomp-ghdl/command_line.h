// GHDL's command line, read into vcomp's terms.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/vcomp/options.h"

namespace vcomp::ghdl {

enum class Action : uint8_t {
  Import,
  Check,
  Elaborate,
  Run,
  List,
  Clean,
  Remove,
  Help,
  RunHelp,
  Version,
  PathFolder,
};

struct CommandLine {
  Action action = Action::Help;
  std::string revision = "93";  // as in the names of library files
  std::string work = "work";
  std::string workdir = ".";
  std::vector<std::string> library_paths;
  std::vector<std::string> files;
  std::string unit_library;
  std::string unit;
  std::string architecture;
  std::string output;
  std::vector<std::string> flags;       // those that name no folder or output, for a launcher to repeat
  std::vector<std::string> link_words;  // of -Wl, with absolute paths
  bool expect_failure = false;
  driver::Options options;
};

// Takes one of the words of -Wl.
void add_link_word(const std::string& word, CommandLine& line);

// Throws driver::UsageError.
CommandLine parse_command_line(std::span<const std::string> arguments);

}  // namespace vcomp::ghdl
