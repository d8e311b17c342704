#include "tools/vcomp/dependencies.h"

#include <set>
#include <string_view>

#include "tools/vcomp/options.h"

namespace vcomp::driver {
namespace {

std::string escape_for_make(const std::string& path, bool is_target) {
  // A semicolon would start a recipe, and a closing parenthesis would name a member of an archive.
  if (path.find_first_of("\n\t;") != std::string::npos || path.ends_with('\\') || path.ends_with(')')) {
    throw UsageError("-MF: make has no way to spell the file name '" + path + "'");
  }
  const std::string_view special = is_target ? " #:*?[%" : " #:*?[|";
  std::string out = path.starts_with('~') ? "./" : "";
  size_t backslashes = 0;
  for (const char c : path) {
    if (special.find(c) != std::string_view::npos) out.append(backslashes + 1, '\\');
    backslashes = c == '\\' ? backslashes + 1 : 0;
    // A bare = would make the line an assignment.
    out += c == '$' ? "$$" : c == '=' ? "$(strip =)" : std::string(1, c);
  }
  return out;
}

}  // namespace

std::string dependency_rules(const std::string& target, const std::vector<std::string>& prerequisites) {
  std::string rule = escape_for_make(target, true) + ":";
  std::string empty_rules;
  std::set<std::string_view> seen;
  for (const std::string& path : prerequisites) {
    if (!seen.insert(path).second) continue;
    rule += " \\\n  " + escape_for_make(path, false);
    empty_rules += "\n" + escape_for_make(path, true) + " :\n";
  }
  return rule + "\n" + empty_rules;
}

}  // namespace vcomp::driver
