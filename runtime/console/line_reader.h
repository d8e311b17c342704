// Reads commands from standard input: on a terminal, with libedit's editing, history and completion.
#pragma once

#include <csignal>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace vcomp::runtime {

/// Only one may exist at a time. While it does, Ctrl-C only drops the line that is being typed.
class LineReader {
 public:
  /// Given the start of a word, and whether that is the first of its line.
  using Completer = std::function<std::vector<std::string>(std::string_view, bool)>;

  explicit LineReader(Completer completer);
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  /// Nothing at the end of the input.
  std::optional<std::string> read(const std::string& prompt);

 private:
  static char* next_completion(const char* word, int count);
  std::optional<std::string> read_once(const std::string& prompt);

  Completer completer_;
  std::vector<std::string> completions_;
  bool is_terminal_;
  struct sigaction replaced_ {};
  // From libedit, which is loaded only here so that no model depends on it.
  char* (*readline_)(const char*) = nullptr;
  int (*add_history_)(const char*) = nullptr;
  char** line_buffer_ = nullptr;
  int* append_character_ = nullptr;
};

}  // namespace vcomp::runtime
