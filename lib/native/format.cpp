#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

#include "lib/native/bytes.h"
#include "lib/native/text.h"

namespace vcomp::native {
namespace {

void deliver(uint8_t* text, int64_t length, std::string_view image) {
  std::copy_n(image.begin(), std::min<size_t>(length, image.size()), text);
}

std::string quotient_image(int64_t value, uint64_t unit) {
  const uint64_t magnitude = value < 0 ? -static_cast<uint64_t>(value) : value;
  std::string image = std::to_string(magnitude / unit);
  if (value < 0) image.insert(0, 1, '-');
  uint64_t rest = magnitude % unit;
  if (rest != 0) image += '.';
  // A fraction of minutes or hours may never end; it stops at the resolution of the type.
  while (rest != 0 && unit % 10 == 0) {
    unit /= 10;
    image += static_cast<char>('0' + rest / unit);
    rest %= unit;
  }
  return image;
}

std::string shortest_image(double value, std::chars_format format) {
  std::array<char, 400> buffer;
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr};
}

std::string scientific_image(double value) {
  const std::string image = shortest_image(value, std::chars_format::scientific);
  const size_t mark = image.find('e');
  std::string literal = image.substr(0, mark);
  if (literal.find('.') == std::string::npos) literal += ".0";
  const int exponent = std::stoi(image.substr(mark + 1));
  return exponent == 0 ? literal : literal + 'e' + std::to_string(exponent);
}

// Digits beyond those that identify the value are written as zeros.
std::string fixed_image(double value, size_t digits) {
  std::string image = shortest_image(value, std::chars_format::fixed);
  if (image.find('.') == std::string::npos) image += '.';
  const size_t present = image.size() - image.find('.') - 1;
  if (present <= digits) return image.append(digits - present, '0');
  image.resize(image.size() + 1);
  char* const end = image.data() + image.size();
  const int precision = static_cast<int>(digits);
  image.resize(std::to_chars(image.data(), end, value, std::chars_format::fixed, precision).ptr -
               image.data());
  return image;
}

std::string real_image(double value, int64_t digits) {
  if (std::isnan(value)) return "nan";
  if (std::isinf(value)) return value < 0 ? "-inf" : "inf";
  return digits == 0 ? scientific_image(value) : fixed_image(value, digits);
}

bool skip_count(std::string_view& format) {
  constexpr size_t kMostDigits = 4;
  const size_t digits = std::min(format.find_first_not_of("0123456789"), format.size());
  format.remove_prefix(digits);
  return digits <= kMostDigits;
}

// Consumes what follows a '%'.
bool skip_real_conversion(std::string_view& format) {
  format.remove_prefix(std::min(format.find_first_not_of("-+ #0"), format.size()));
  if (!skip_count(format)) return false;
  if (format.starts_with('.')) {
    format.remove_prefix(1);
    if (!skip_count(format)) return false;
  }
  if (format.starts_with('l')) format.remove_prefix(1);
  if (format.find_first_of("eEfFgGaA") != 0) return false;
  format.remove_prefix(1);
  return true;
}

bool converts_one_real(std::string_view format) {
  if (format.find('\0') != std::string_view::npos) return false;
  int conversions = 0;
  for (size_t at = format.find('%'); at != std::string_view::npos; at = format.find('%')) {
    format.remove_prefix(at + 1);
    if (format.starts_with('%')) {
      format.remove_prefix(1);
    } else if (skip_real_conversion(format)) {
      ++conversions;
    } else {
      return false;
    }
  }
  return conversions == 1;
}

std::optional<std::string> printf_image(double value, const uint8_t* format_text, int64_t format_length) {
  const std::string format(format_text, format_text + format_length);
  if (!converts_one_real(format)) return std::nullopt;
  std::string image(std::max(std::snprintf(nullptr, 0, format.c_str(), value), 0), ' ');
  std::snprintf(image.data(), image.size() + 1, format.c_str(), value);
  return image;
}

// `bias` turns an element into a std_ulogic.
void format_digits(uint8_t* text, int64_t length, const uint8_t* value, int64_t value_length,
                   int64_t digit_bits, int64_t padding, uint8_t bias) {
  int64_t at = value_length - length * digit_bits;
  for (int64_t i = 0; i < length; ++i) {
    int digit = 0;
    bool known = true;
    bool floating = true;
    for (int64_t bit = 0; bit < digit_bits; ++bit, ++at) {
      const int64_t element = (at < 0 ? padding : value[at]) + bias;
      digit = 2 * digit + static_cast<int>(element & 1);
      known = known && (element & 2);
      floating = floating && element == Z;
    }
    text[i] = known ? "0123456789ABCDEF"[digit] : floating ? 'Z' : 'X';
  }
}

}  // namespace

int64_t quotient_length(int64_t value, int64_t unit) { return std::ssize(quotient_image(value, unit)); }

void format_quotient(uint8_t* text, int64_t length, int64_t value, int64_t unit) {
  deliver(text, length, quotient_image(value, unit));
}

int64_t real_length(double value, int64_t digits) { return std::ssize(real_image(value, digits)); }

void format_real(uint8_t* text, int64_t length, double value, int64_t digits) {
  deliver(text, length, real_image(value, digits));
}

int64_t printf_length(double value, const uint8_t* format, int64_t format_length) {
  const auto image = printf_image(value, format, format_length);
  return image ? std::ssize(*image) : -1;
}

void format_printf(uint8_t* text, int64_t length, double value, const uint8_t* format,
                   int64_t format_length) {
  deliver(text, length, printf_image(value, format, format_length).value_or(""));
}

void format_logic(uint8_t* text, int64_t length, const uint8_t* value, int64_t value_length,
                  int64_t digit_bits, int64_t padding) {
  format_digits(text, length, value, value_length, digit_bits, padding, 0);
}

void format_bits(uint8_t* text, int64_t length, const uint8_t* value, int64_t value_length,
                 int64_t digit_bits, int64_t padding) {
  format_digits(text, length, value, value_length, digit_bits, padding, Zero);
}

}  // namespace vcomp::native
