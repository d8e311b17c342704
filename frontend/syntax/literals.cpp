#include "frontend/syntax/literals.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <vector>

namespace vcomp::syntax {
namespace {

constexpr int64_t kMaxBitStringLength = 1 << 24;
constexpr size_t kMaxDecimalDigits = 20000;

struct AbstractLiteral {
  unsigned base = 10;
  std::string_view mantissa;
  int64_t exponent = 0;
};

std::optional<int64_t> digits_value(std::string_view digits, unsigned base) {
  int64_t value = 0;
  for (const char c : digits) {
    if (c == '_') continue;
    if (__builtin_mul_overflow(value, base, &value) ||
        __builtin_add_overflow(value, digit_value(c), &value)) {
      return std::nullopt;
    }
  }
  return value;
}

AbstractLiteral split_literal(std::string_view text) {
  AbstractLiteral literal;
  size_t exponent = text.find_first_of("eE");
  literal.mantissa = text.substr(0, exponent);
  if (const size_t open = text.find_first_of("#:"); open != std::string_view::npos) {
    const size_t close = text.find(text[open], open + 1);
    literal.base = static_cast<unsigned>(digits_value(text.substr(0, open), 10).value_or(10));
    literal.mantissa = text.substr(open + 1, close - open - 1);
    exponent = text.find_first_of("eE", close);
  }
  if (exponent != std::string_view::npos) {
    std::string_view digits = text.substr(exponent + 1);
    const bool negative = digits.starts_with('-');
    if (negative || digits.starts_with('+')) digits.remove_prefix(1);
    constexpr int64_t kHuge = 1'000'000;
    literal.exponent = std::min(digits_value(digits, 10).value_or(kHuge), kHuge) * (negative ? -1 : 1);
  }
  return literal;
}

std::string decimal_to_binary(std::string_view digits) {
  std::vector<uint32_t> words;
  for (const char c : digits) {
    uint64_t carry = digit_value(c);
    for (uint32_t& word : words) {
      carry += uint64_t{word} * 10;
      word = static_cast<uint32_t>(carry);
      carry >>= 32;
    }
    if (carry != 0) words.push_back(static_cast<uint32_t>(carry));
  }
  std::string bits;
  for (size_t i = words.size() * 32; i-- > 0;) {
    const bool one = (words[i / 32] >> (i % 32) & 1) != 0;
    if (one || !bits.empty()) bits += one ? '1' : '0';
  }
  return bits.empty() && !digits.empty() ? "0" : bits;
}

BitString expand_digits(std::string_view digits, char base) {
  if (base == 'd') {
    if (digits.find_first_not_of("0123456789") != std::string_view::npos) {
      return {"", "a decimal bit-string literal can hold only digits"};
    }
    if (digits.size() > kMaxDecimalDigits) {
      return {"", "a decimal bit-string literal can have at most " + std::to_string(kMaxDecimalDigits) +
                      " digits"};
    }
    return {decimal_to_binary(digits), ""};
  }
  const unsigned width = base == 'b' ? 1 : base == 'o' ? 3 : 4;
  BitString result;
  for (const char c : digits) {
    const unsigned value = digit_value(c);
    if (value < 1U << width) {
      for (unsigned bit = width; bit-- > 0;) result.characters += (value >> bit & 1) != 0 ? '1' : '0';
    } else if (value < 10) {
      return {"", std::string("'") + c + "' is not a digit in base " + std::to_string(1U << width)};
    } else {
      result.characters.append(width, c);
    }
  }
  return result;
}

BitString resize_bits(std::string bits, size_t length, bool is_signed) {
  if (length >= bits.size()) {
    if (is_signed && bits.empty() && length > 0)
      return {"", "an empty signed bit string has no sign to extend"};
    bits.insert(0, length - bits.size(), is_signed && !bits.empty() ? bits[0] : '0');
    return {std::move(bits), ""};
  }
  const size_t dropped = bits.size() - length;
  const char fill = is_signed && length > 0 ? bits[dropped] : '0';
  if (bits.find_first_not_of(fill) < dropped) {
    return {"", "the value of this bit-string literal does not fit in " + std::to_string(length) + " bits"};
  }
  return {bits.substr(dropped), ""};
}

}  // namespace

unsigned digit_value(char c) {
  if (c >= '0' && c <= '9') return static_cast<unsigned>(c - '0');
  const int lower = c | 0x20;
  return lower >= 'a' && lower <= 'z' ? static_cast<unsigned>(lower - 'a' + 10) : 36;
}

std::optional<int64_t> integer_value(std::string_view text) {
  const AbstractLiteral literal = split_literal(text);
  std::optional<int64_t> value = digits_value(literal.mantissa, literal.base);
  for (int64_t i = 0; i < literal.exponent && value.value_or(0) != 0; ++i) {
    if (__builtin_mul_overflow(*value, literal.base, &*value)) return std::nullopt;
  }
  return value;
}

double real_value(std::string_view text) {
  const AbstractLiteral literal = split_literal(text);
  std::string digits;
  int64_t exponent = literal.exponent;
  bool fraction = false;
  for (const char c : literal.mantissa) {
    if (c == '.') {
      fraction = true;
    } else if (c != '_') {
      digits += c;
      if (fraction) --exponent;
    }
  }
  if (literal.base == 10) return std::strtod((digits + "e" + std::to_string(exponent)).c_str(), nullptr);

  long double value = 0;
  for (const char c : digits) value = value * literal.base + digit_value(c);
  if (value == 0) return 0;
  const long double scale = std::pow(static_cast<long double>(literal.base), std::abs(exponent));
  value = exponent < 0 ? value / scale : value * scale;
  return value <= std::numeric_limits<double>::max() ? static_cast<double>(value) : HUGE_VAL;
}

BitString expand_bit_string(std::string_view literal) {
  const size_t specifier = literal.find_first_not_of("0123456789_");
  const size_t quote = literal.find_first_of("\"%");
  const std::string_view value = literal.substr(quote + 1, literal.size() - quote - 2);
  if (value.starts_with('_') || value.ends_with('_') || value.find("__") != std::string_view::npos) {
    return {"", "an underscore in a bit-string literal must stand between two digits"};
  }
  std::string digits(value);
  std::erase(digits, '_');
  BitString result = expand_digits(digits, static_cast<char>(literal[quote - 1] | 0x20));
  if (specifier == 0 || !result.error.empty()) return result;

  const std::optional<int64_t> length = digits_value(literal.substr(0, specifier), 10);
  if (!length || *length > kMaxBitStringLength) {
    return {"", "the length of a bit-string literal can be at most " + std::to_string(kMaxBitStringLength)};
  }
  return resize_bits(std::move(result.characters), static_cast<size_t>(*length),
                     (literal[specifier] | 0x20) == 's');
}

}  // namespace vcomp::syntax
