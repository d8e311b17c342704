#include "ivf/error.h"

#include <charconv>

namespace vcomp::ivf {
namespace {

std::string format_real(int64_t bits) {
  char buffer[32];
  std::string text(buffer, std::to_chars(buffer, std::end(buffer), std::bit_cast<double>(bits)).ptr);
  // A real literal has a point; "inf" and "nan" stay as they are.
  if (text.find_first_of(".n") == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

}  // namespace

std::string format_place(const Model& model, const Site& site) {
  return model.strings[site.file] + ":" + std::to_string(site.line) + ":" + std::to_string(site.column);
}

std::string format_scalar(const Model& model, uint32_t type, int64_t bits) {
  return type == kNone ? std::to_string(bits) : format_scalar(model, model.types[type], bits);
}

std::string format_scalar(const Model& model, const Type& row, int64_t bits) {
  if (row.kind == Type::Kind::Real) return format_real(bits);
  if (row.kind == Type::Kind::Enum && static_cast<uint64_t>(bits) < row.literals.size()) {
    return model.strings[row.literals[bits]];
  }
  if (row.kind == Type::Kind::Physical && !row.literals.empty()) {
    return std::to_string(bits) + " " + model.strings[row.literals.front()];
  }
  return std::to_string(bits);
}

std::string format_message(const Model& model, const Site& site, std::span<const int64_t> values,
                           uint32_t reals) {
  const std::string_view pattern = model.strings[site.text];
  std::string text;
  for (size_t i = 0; i < pattern.size(); ++i) {
    const std::string_view rest = pattern.substr(i);
    const bool is_field =
        rest.size() >= 3 && rest[0] == '{' && rest[1] >= '0' && rest[1] <= '9' && rest[2] == '}';
    if (is_field && static_cast<size_t>(rest[1] - '0') < values.size()) {
      const int index = rest[1] - '0';
      text += (reals >> index & 1) != 0 ? format_real(values[index])
                                        : format_scalar(model, site.type, values[index]);
      i += 2;
    } else {
      text += rest[0];
      if (rest.starts_with("{{")) ++i;
    }
  }
  return text;
}

std::string format_calls(const Model& model, std::span<const Site> trace) {
  constexpr size_t kAtEachEnd = 5;
  std::string text;
  for (size_t i = 1; i < trace.size(); ++i) {
    if (i > kAtEachEnd && trace.size() - i > kAtEachEnd + 1) {
      text += "note: " + std::to_string(trace.size() - kAtEachEnd - i) + " more calls\n";
      i = trace.size() - kAtEachEnd;
    }
    text +=
        format_place(model, trace[i]) + ": note: in " + model.strings[trace[i].text] + ", called from here\n";
  }
  return text;
}

}  // namespace vcomp::ivf
