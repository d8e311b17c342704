#include "codegen/emit/text.h"

#include <bit>
#include <charconv>
#include <cmath>

namespace vcomp::codegen {

std::string identifier_from(std::string_view name) {
  constexpr size_t kLongest = 48;
  std::string identifier;
  for (const char c : name.substr(0, kLongest)) {
    const bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    if (is_letter || (c >= '0' && c <= '9' && !identifier.empty())) {
      identifier += c;
    } else if (!identifier.empty() && identifier.back() != '_') {
      identifier += '_';
    }
  }
  if (identifier.ends_with('_')) identifier.pop_back();
  return identifier.empty() ? "body" : identifier;
}

std::string string_literal(std::string_view bytes) {
  std::string text = "\"";
  for (size_t i = 0; i < bytes.size(); ++i) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    // A question mark could start a trigraph.
    if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '?') {
      text += bytes[i];
      continue;
    }
    const bool digit_follows = i + 1 < bytes.size() && bytes[i + 1] >= '0' && bytes[i + 1] <= '7';
    text += '\\';
    for (int shift = 6; shift >= 0; shift -= 3) {
      if (digit_follows || shift == 0 || byte >> shift != 0)
        text += static_cast<char>('0' + (byte >> shift & 7));
    }
  }
  return text + '"';
}

std::string integer_literal(int64_t value) {
  if (value == INT64_MIN) return "INT64_MIN";
  return value < 0 ? concat("(", value, "L)") : concat(value, "L");
}

std::string real_literal(int64_t bits) {
  const auto value = std::bit_cast<double>(bits);
  if (!std::isnormal(value) && value != 0) return concat("real_of(", integer_literal(bits), ")");
  char digits[32];
  std::string text(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
  return bits < 0 ? concat("(", text, ")") : text;
}

}  // namespace vcomp::codegen
