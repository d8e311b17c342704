#include "runtime/console/line_reader.h"

#include <dlfcn.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace vcomp::runtime {
namespace {

LineReader* active_reader = nullptr;
volatile std::sig_atomic_t line_dropped = 0;

template <typename Type>
Type* library_symbol(void* library, const char* name) {
  return reinterpret_cast<Type*>(dlsym(library, name));
}

}  // namespace

LineReader::LineReader(Completer completer)
    : completer_(std::move(completer)), is_terminal_(isatty(STDIN_FILENO) != 0) {
  active_reader = this;
  sigaction(SIGINT, nullptr, &replaced_);
  if (!is_terminal_) return;
  struct sigaction action {};
  action.sa_handler = [](int) { line_dropped = 1; };
  sigaction(SIGINT, &action, nullptr);
  void* const library = dlopen("libedit.so.2", RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) return;
  readline_ = library_symbol<char*(const char*)>(library, "readline");
  add_history_ = library_symbol<int(const char*)>(library, "add_history");
  line_buffer_ = library_symbol<char*>(library, "rl_line_buffer");
  *library_symbol<char* (*)(const char*, int)>(library, "rl_completion_entry_function") = next_completion;
  *library_symbol<const char*>(library, "rl_basic_word_break_characters") = " \t";
  append_character_ = library_symbol<int>(library, "rl_completion_append_character");
}

LineReader::~LineReader() {
  sigaction(SIGINT, &replaced_, nullptr);
  active_reader = nullptr;
}

char* LineReader::next_completion(const char* word, int count) {
  LineReader& reader = *active_reader;
  if (count == 0) {
    const char* const line = *reader.line_buffer_;
    reader.completions_ = reader.completer_(word, line == nullptr || std::strchr(line, ' ') == nullptr);
    const bool is_scope = !reader.completions_.empty() && reader.completions_.front().ends_with('.');
    *reader.append_character_ = is_scope ? '\0' : ' ';
  }
  return count < std::ssize(reader.completions_) ? strdup(reader.completions_[count].c_str()) : nullptr;
}

std::optional<std::string> LineReader::read_once(const std::string& prompt) {
  if (readline_ != nullptr) {
    char* const typed = readline_(prompt.c_str());
    if (typed == nullptr) return std::nullopt;
    std::string line = typed;
    std::free(typed);
    if (!line.empty()) add_history_(line.c_str());
    // Completion escapes parentheses, as for a shell.
    for (const char* escaped : {"\\(", "\\)"}) {
      for (size_t at = 0; (at = line.find(escaped, at)) != std::string::npos;) line.erase(at, 1);
    }
    return line;
  }
  if (is_terminal_) std::fputs(prompt.c_str(), stderr);
  std::string line;
  int next = 0;
  while ((next = std::getchar()) != EOF && next != '\n') line += static_cast<char>(next);
  return next == EOF && line.empty() ? std::nullopt : std::optional(line);
}

std::optional<std::string> LineReader::read(const std::string& prompt) {
  line_dropped = 0;
  std::optional<std::string> line = read_once(prompt);
  if (is_terminal_ && (!line || line_dropped != 0)) std::fputc('\n', stderr);
  if (line_dropped == 0) return line;
  std::clearerr(stdin);
  return "";
}

}  // namespace vcomp::runtime
