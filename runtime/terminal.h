// A run's standard output and standard error, which share the screen with its progress line.
#pragma once

#include <cstdio>
#include <string_view>

namespace vcomp::runtime {

class Terminal {
 public:
  static constexpr double kSecondsBeforeProgress = 2;

  Terminal(std::FILE* out, std::FILE* err);
  ~Terminal() { clear_progress(); }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  /// These two throw ivf::Error if the output cannot be written.
  void print(std::string_view text);
  void flush();
  /// Comes after all that was printed.
  void print_error(std::string_view text);
  /// Does nothing unless standard error is a terminal.
  void show_progress(std::string_view text);

 private:
  void clear_progress();

  std::FILE* out_;
  std::FILE* err_;
  bool interactive_;
  bool shows_progress_ = false;
  bool mid_line_ = false;
};

}  // namespace vcomp::runtime
