#include "runtime/sweep/cases.h"

#include <cctype>
#include <cinttypes>
#include <cstdio>

#include "ivf/checksum.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kLongestCaseName = 120;

/// As in a URL, so that no value is a path, an option or a pattern.
std::string percent_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80 && (std::isalnum(byte) != 0 || c == '_' || c == '.' || c == '-')) {
      escaped += c;
    } else {
      escaped += {'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
    }
  }
  return escaped;
}

}  // namespace

size_t case_count(std::span<const Axis> axes) {
  size_t count = 1;
  for (const Axis& axis : axes) count *= axis.values.size();
  return count;
}

Case case_at(std::span<const Axis> axes, size_t index) {
  Case run;
  size_t stride = case_count(axes);
  for (const Axis& axis : axes) {
    stride /= axis.values.size();
    const std::string& value = run.values.emplace_back(axis.values[index / stride % axis.values.size()]);
    run.name +=
        (run.name.empty() ? "" : ",") + percent_escaped(lower_case(axis.name)) + "=" + percent_escaped(value);
  }
  if (run.name.size() > kLongestCaseName) {
    char hash[18];
    std::snprintf(hash, sizeof hash, "~%016" PRIx64, ivf::checksum(run.name));
    run.name = run.name.substr(0, kLongestCaseName - 16) + hash;
  }
  return run;
}

}  // namespace vcomp::runtime
