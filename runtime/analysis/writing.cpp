#include "runtime/analysis/writing.h"

#include <array>
#include <charconv>
#include <cmath>

namespace vcomp::runtime {
namespace {

/// Of the well-formed sequence of several bytes that starts the text, or 0.
size_t utf8_length(std::string_view text) {
  const auto byte = [&](size_t i) { return i < text.size() ? static_cast<uint8_t>(text[i]) : 0U; };
  const uint32_t lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  uint32_t code = lead & (0x7FU >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte(i) & 0x3F);
  }
  constexpr std::array<uint32_t, 5> kLeast{0, 0, 0xA0, 0x800, 0x10000};
  return code >= kLeast[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

}  // namespace

std::string as_utf8(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto byte = static_cast<uint8_t>(text[0]);
    const size_t length = utf8_length(text);
    if (length != 0) {
      out.append(text.substr(0, length));
    } else if (byte >= 0xA0) {
      out.append({static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F))});
    } else if ((byte >= ' ' && byte <= '~') || byte == '\t') {
      out += text[0];
    } else {
      out.append("\xEF\xBF\xBD");
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return out;
}

std::string html_text(std::string_view text) {
  std::string out;
  for (const char c : as_utf8(text)) {
    if (std::string_view("<>&\"'").find(c) == std::string_view::npos) {
      out += c;
    } else {
      out.append("&#").append(std::to_string(int{c})).append(";");
    }
  }
  return out;
}

std::string json_string(std::string_view text) {
  std::string out = "\"";
  for (const char c : as_utf8(text)) {
    if (c == '"' || c == '\\' || c == '\t') out += '\\';
    out += c == '\t' ? 't' : c;
  }
  return out + '"';
}

std::string json_number(double value) {
  if (!std::isfinite(value)) return "null";
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string json_object(std::initializer_list<std::pair<std::string_view, std::string>> members) {
  std::string out = "{";
  for (const auto& [key, value] : members)
    out.append(out.size() == 1 ? "" : ", ").append(json_string(key)).append(": ").append(value);
  return out + "}";
}

std::string json_array(const std::vector<std::string>& items) {
  std::string out = "[";
  for (const std::string& item : items) out.append(out.size() == 1 ? "\n    " : ",\n    ").append(item);
  return out + "]";
}

std::string with_decimals(double value, int decimals) {
  std::array<char, 352> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                       std::chars_format::fixed, decimals)
                             .ptr};
}

std::string grouped(uint64_t count) {
  std::string digits = std::to_string(count);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string figure(double value) {
  if (value >= 1e18) return json_number(value);
  if (value >= 1000) return grouped(static_cast<uint64_t>(std::round(value)));
  return with_decimals(value, value >= 100 ? 1 : 2);
}

std::string percent(double share) { return with_decimals(100 * share, 1) + "%"; }

std::string duration(double seconds) {
  constexpr std::array kUnits{" s", " ms", " us", " ns", " ps", " fs"};
  if (seconds <= 0) return "0";
  size_t unit = 0;
  for (; seconds < 0.9995 && unit + 1 < kUnits.size(); ++unit) seconds *= 1000;
  std::string digits = with_decimals(seconds, seconds >= 99.95 ? 0 : seconds >= 9.995 ? 1 : 2);
  if (digits.find('.') != std::string::npos) digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return digits + kUnits[unit];
}

std::string simulated_time(uint64_t time) { return duration(static_cast<double>(time) * 1e-15); }

}  // namespace vcomp::runtime
