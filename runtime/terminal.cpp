#include "runtime/terminal.h"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "ivf/error.h"

namespace vcomp::runtime {
namespace {

[[noreturn]] void fail_to_print() {
  throw ivf::Error(std::string("cannot write the output: ") + std::strerror(errno));
}

}  // namespace

Terminal::Terminal(std::FILE* out, std::FILE* err)
    : out_(out), err_(err), interactive_(isatty(fileno(err)) != 0) {}

void Terminal::print(std::string_view text) {
  if (text.empty()) return;
  clear_progress();
  mid_line_ = text.back() != '\n';
  if (std::fwrite(text.data(), 1, text.size(), out_) != text.size()) fail_to_print();
}

void Terminal::flush() {
  if (std::fflush(out_) != 0) fail_to_print();
}

void Terminal::print_error(std::string_view text) {
  clear_progress();
  std::fflush(out_);
  std::fwrite(text.data(), 1, text.size(), err_);
  std::fflush(err_);
}

void Terminal::show_progress(std::string_view text) {
  if (!interactive_ || mid_line_) return;
  std::fprintf(err_, "\r%.*s\x1B[K", static_cast<int>(text.size()), text.data());
  shows_progress_ = true;
}

void Terminal::clear_progress() {
  if (std::exchange(shows_progress_, false)) std::fputs("\r\x1B[K", err_);
}

}  // namespace vcomp::runtime
