#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "lib/native/text.h"

namespace vcomp::native {
namespace {

std::string_view without_blanks(const uint8_t* characters, int64_t length) {
  constexpr std::string_view kBlanks = " \t\n\v\f\r\xa0";
  std::string_view text(reinterpret_cast<const char*>(characters), length);
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

char to_lower_case(char character) {
  const auto code = static_cast<uint8_t>(character);
  const bool is_upper = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde && code != 0xd7);
  return is_upper ? static_cast<char>(code + 32) : character;
}

int digit_value(char character) {
  return static_cast<int>(
      std::min<size_t>(std::string_view("0123456789abcdef").find(to_lower_case(character)), 16));
}

// An abstract literal (LRM 15.5), worth digits * base ** exponent.
struct AbstractLiteral {
  bool negative = false;
  bool has_point = false;
  int base = 10;
  std::string digits;
  int64_t exponent = 0;
};

class LiteralScanner {
 public:
  explicit LiteralScanner(std::string_view text) : rest_(text) {}

  std::optional<AbstractLiteral> scan() {
    literal_.negative = take_sign();
    if (!take_mantissa() || !take_exponent() || !rest_.empty()) return std::nullopt;
    return literal_;
  }

 private:
  bool take(char character) {
    if (rest_.empty() || to_lower_case(rest_.front()) != character) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool take_sign() { return !take('+') && take('-'); }

  // Empty unless there are digits, with single underlines between them.
  std::string take_digits(int base) {
    std::string digits;
    const auto has_digit = [&] { return !rest_.empty() && digit_value(rest_.front()) < base; };
    while (has_digit()) {
      digits += rest_.front();
      rest_.remove_prefix(1);
      if (take('_') && !has_digit()) return "";
    }
    return digits;
  }

  // Large counts are cut to one that is out of any range.
  static int64_t count_of(std::string_view digits) {
    int64_t count = 0;
    for (const char digit : digits) count = std::min<int64_t>(10 * count + digit_value(digit), 1'000'000);
    return count;
  }

  bool take_mantissa() {
    literal_.digits = take_digits(10);
    const char mark = take('#') ? '#' : take(':') ? ':' : '\0';
    if (mark != '\0') {
      literal_.base = static_cast<int>(count_of(literal_.digits));
      if (literal_.base < 2 || literal_.base > 16) return false;
      literal_.digits = take_digits(literal_.base);
    }
    if (literal_.digits.empty()) return false;
    literal_.has_point = take('.');
    if (literal_.has_point) {
      const std::string fraction = take_digits(literal_.base);
      if (fraction.empty()) return false;
      literal_.digits += fraction;
      literal_.exponent = -std::ssize(fraction);
    }
    return mark == '\0' || take(mark);
  }

  bool take_exponent() {
    if (!take('e')) return true;
    const bool negative = take_sign();
    const std::string digits = take_digits(10);
    literal_.exponent += negative ? -count_of(digits) : count_of(digits);
    return !digits.empty();
  }

  std::string_view rest_;
  AbstractLiteral literal_;
};

long double approximate_magnitude(const AbstractLiteral& literal) {
  long double value = 0;
  for (const char digit : literal.digits) value = value * literal.base + digit_value(digit);
  return value == 0 ? 0 : value * std::pow(static_cast<long double>(literal.base), literal.exponent);
}

// Nothing when an intermediate result does not fit.
std::optional<__uint128_t> exact_magnitude(const AbstractLiteral& literal, int64_t scale) {
  constexpr __uint128_t kLimit = __uint128_t{1} << 120;
  __uint128_t value = 0;
  for (const char digit : literal.digits) {
    value = value * literal.base + static_cast<__uint128_t>(digit_value(digit)) * scale;
    if (value > kLimit) return std::nullopt;
  }
  for (int64_t i = 0; i < literal.exponent && value != 0; ++i) {
    value *= literal.base;
    if (value > kLimit) return std::nullopt;
  }
  value *= 2;
  for (int64_t i = 0; i > literal.exponent && value != 0; --i) value /= literal.base;
  return (value + 1) / 2;
}

std::optional<int64_t> scaled_value(const uint8_t* text, int64_t length, int64_t scale, bool allows_point) {
  const auto literal = LiteralScanner(without_blanks(text, length)).scan();
  if (!literal || (!allows_point && (literal->has_point || literal->exponent < 0))) return std::nullopt;
  const uint64_t limit = uint64_t{std::numeric_limits<int64_t>::max()} + literal->negative;
  std::optional<__uint128_t> magnitude = exact_magnitude(*literal, scale);
  if (!magnitude) {
    const long double rounded = std::round(approximate_magnitude(*literal) * scale);
    if (rounded <= limit) magnitude = static_cast<uint64_t>(rounded);
  }
  if (!magnitude || *magnitude > limit) return std::nullopt;
  return static_cast<int64_t>(literal->negative ? -*magnitude : *magnitude);
}

std::optional<double> real_value(const uint8_t* text, int64_t length) {
  const auto literal = LiteralScanner(without_blanks(text, length)).scan();
  if (!literal) return std::nullopt;
  const double magnitude =
      literal->base == 10
          ? std::strtod((literal->digits + 'e' + std::to_string(literal->exponent)).c_str(), nullptr)
          : static_cast<double>(approximate_magnitude(*literal));
  if (!std::isfinite(magnitude)) return std::nullopt;
  return literal->negative ? -magnitude : magnitude;
}

bool is_same_name(std::string_view left, std::string_view right) {
  if (left.starts_with('\'') || left.starts_with('\\')) return left == right;
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](char a, char b) { return to_lower_case(a) == to_lower_case(b); });
}

}  // namespace

int64_t is_scaled(const uint8_t* text, int64_t length, int64_t scale, int64_t allows_point) {
  return scaled_value(text, length, scale, allows_point != 0).has_value();
}

int64_t parse_scaled(const uint8_t* text, int64_t length, int64_t scale) {
  return scaled_value(text, length, scale, true).value_or(0);
}

int64_t is_real(const uint8_t* text, int64_t length) { return real_value(text, length).has_value(); }

double parse_real(const uint8_t* text, int64_t length) { return real_value(text, length).value_or(0); }

int64_t find_name(const uint8_t* text, int64_t length, const uint8_t* names, int64_t names_length) {
  const std::string_view wanted = without_blanks(text, length);
  std::string_view rest(reinterpret_cast<const char*>(names), names_length);
  for (int64_t position = 0; !rest.empty(); ++position) {
    const std::string_view name = rest.substr(0, rest.find('\n'));
    if (is_same_name(wanted, name)) return position;
    rest.remove_prefix(std::min(name.size() + 1, rest.size()));
  }
  return -1;
}

}  // namespace vcomp::native
