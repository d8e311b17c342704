#include "runtime/sweep/value_list.h"

#include <charconv>
#include <optional>
#include <sstream>
#include <unordered_set>

#include "runtime/options.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::optional<int64_t> range_part(std::string_view text) {
  int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// At the commas outside double quotes.
std::vector<std::string_view> split_items(std::string_view text) {
  std::vector<std::string_view> items;
  bool is_quoted = false;
  size_t start = 0;
  for (size_t i = 0; i <= text.size(); ++i) {
    is_quoted ^= i < text.size() && text[i] == '"';
    if (i < text.size() && (is_quoted || text[i] != ',')) continue;
    items.push_back(without_blanks(text.substr(start, i - start)));
    start = i + 1;
  }
  return items;
}

class ValueList {
 public:
  explicit ValueList(const std::string& option) : option_(option) {}

  void add_items(std::string_view text) {
    for (const std::string_view item : split_items(text)) {
      if (item.empty()) refuse("has an empty value; write \"\" for an empty string");
      add_item(item);
    }
  }

  void add_lines(const std::string& path) {
    std::istringstream lines(decode_text(read_file(path)));
    for (std::string line; std::getline(lines, line);) {
      // A spreadsheet ends a line with a separator for each empty column.
      const std::string_view item = without_blanks(line.erase(line.find_last_not_of(",; \t") + 1));
      if (item.find('\0') != std::string_view::npos) refuse("names " + path + ", which is not a text file");
      if (item.starts_with('#')) {
        // Such as a spreadsheet's #N/A.
        if (item.size() > 1 && item.find_first_of("# \t", 1) != 1) {
          refuse("names " + path + ", where '" + std::string(item) +
                 "' is unclear: put a blank after the # of a comment, or a value in double quotes");
        }
      } else if (!item.empty()) {
        add_item(item);
      }
    }
    if (values_.empty()) refuse("names " + path + ", which lists no value");
  }

  std::vector<std::string> take() { return std::move(values_); }

 private:
  [[noreturn]] void refuse(const std::string& why) const { throw UsageError(option_ + " " + why); }

  void add(std::string value) {
    if (values_.size() == kMostSweepRuns)
      refuse("has more than " + std::to_string(kMostSweepRuns) + " values");
    if (seen_.insert(value).second) values_.push_back(std::move(value));
  }

  void add_item(std::string_view item) {
    const size_t dots = item.find("..");
    const std::optional<int64_t> first = range_part(item.substr(0, dots));
    if (dots == std::string_view::npos || !first) return add(std::string(item));
    const std::string_view rest = item.substr(dots + 2);
    const size_t colon = rest.find(':');
    const std::optional<int64_t> last = range_part(rest.substr(0, colon));
    const std::optional<int64_t> step =
        colon == std::string_view::npos ? 1 : range_part(rest.substr(colon + 1));
    if (!last || !step || *step < 1 || *last < *first)
      refuse("takes a rising range such as 1..100 or 0..90:10, not '" + std::string(item) + "'");
    for (int64_t value = *first; value <= *last;) {
      add(std::to_string(value));
      if (__builtin_add_overflow(value, *step, &value)) break;
    }
  }

  const std::string& option_;
  std::vector<std::string> values_;
  std::unordered_set<std::string> seen_;
};

}  // namespace

std::vector<std::string> read_value_list(const std::string& option, std::string_view text) {
  ValueList list(option);
  if (text.starts_with('@')) {
    list.add_lines(std::string(text.substr(1)));
  } else {
    list.add_items(text);
  }
  return list.take();
}

}  // namespace vcomp::runtime
