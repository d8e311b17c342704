#include "tools/vcomp/argument_file.h"

#include <algorithm>

#include "support/text.h"
#include "tools/vcomp/options.h"

namespace vcomp::driver {
namespace {

constexpr size_t kMaxFileNesting = 32;
constexpr size_t kMaxArgumentFiles = 100'000;

class LineSplitter {
 public:
  LineSplitter(std::string_view line, std::string place) : rest_(line), place_(std::move(place)) {}

  void split(std::vector<std::string>& arguments) {
    for (;;) {
      while (const size_t length = separator_length(true)) rest_.remove_prefix(length);
      if (rest_.empty() || at_comment(arguments)) return;
      if (std::string argument = read_argument(); !argument.empty()) arguments.push_back(std::move(argument));
    }
  }

 private:
  size_t separator_length(bool with_punctuation) const {
    if (rest_.empty()) return 0;
    if (rest_.starts_with("\xC2\xA0")) return 2;  // a no-break space
    const std::string_view separators = with_punctuation ? " \t\f\v,;" : " \t\f\v";
    return separators.find(rest_[0]) != std::string_view::npos ? 1 : 0;
  }

  // As in VHDL, `--` starts a comment, except where it introduces the options of a run.
  bool at_comment(const std::vector<std::string>& before) const {
    if (rest_.starts_with('#') || rest_.starts_with("//") || rest_.starts_with("---")) return true;
    if (rest_ != "--" && !rest_.starts_with("-- ") && !rest_.starts_with("--\t")) return false;
    const size_t next = rest_.find_first_not_of(" \t", 2);
    const bool options_follow = next == std::string_view::npos || rest_.substr(next).starts_with("--");
    return !options_follow || before.empty() || (before.back() != "--run" && before.back() != "--interpret");
  }

  std::string read_argument() {
    std::string argument;
    // The commas of an aggregate, as in -gTAPS=(1,2), do not end the argument.
    for (int depth = 0; !rest_.empty() && separator_length(depth <= 0) == 0;) {
      const char c = take();
      if (c == '"' || (c == '\'' && argument.empty())) {
        read_quoted(c, argument);
      } else {
        depth += (c == '(') - (c == ')');
        argument += c;
      }
    }
    return argument;
  }

  void read_quoted(char quote, std::string& argument) {
    while (!rest_.empty()) {
      const char c = take();
      if (c == quote && !rest_.starts_with(quote)) return;
      argument += c == quote ? take() : c;
    }
    throw UsageError(place_ + ": a quotation is not closed on its line");
  }

  char take() {
    const char c = rest_[0];
    if (c == '\0') throw UsageError(place_ + ": this is not a text file");
    rest_.remove_prefix(1);
    return c;
  }

  std::string_view rest_;
  std::string place_;
};

void expand_into(Arguments& result, const std::vector<std::string>& arguments, size_t nesting) {
  for (auto argument = arguments.begin(); argument != arguments.end(); ++argument) {
    if (*argument == "--") {
      result.for_run.insert(result.for_run.end(), argument + 1, arguments.end());
      return;
    }
    if (*argument != "-f") {
      result.own.push_back(*argument);
      continue;
    }
    if (++argument == arguments.end()) throw UsageError("-f needs the name of a file");
    if (nesting == kMaxFileNesting || result.files.size() == kMaxArgumentFiles) {
      throw UsageError("argument files nest too deeply; does " + *argument + " include itself?");
    }
    result.files.push_back(*argument);
    expand_into(result, split_arguments(decode_text(read_file(*argument)), *argument), nesting + 1);
  }
}

}  // namespace

std::vector<std::string> split_arguments(std::string_view text, const std::string& name) {
  std::vector<std::string> arguments;
  for (size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    LineSplitter(line, name + ":" + std::to_string(number)).split(arguments);
  }
  return arguments;
}

Arguments expand_arguments(const std::vector<std::string>& arguments) {
  Arguments result;
  expand_into(result, arguments, 0);
  return result;
}

}  // namespace vcomp::driver
