// Nine-valued logic and arithmetic one element at a time, on strings such as "01XZ": the kernels' oracle.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "lib/native/native.h"

namespace vcomp::native::model {

inline char strip(char value) {
  if (value == 'L' || value == 'H') return value == 'L' ? '0' : '1';
  return value == 'U' || value == '0' || value == '1' ? value : 'X';
}

inline bool is_digit(char value) { return strip(value) == '0' || strip(value) == '1'; }
inline bool is_known(const std::string& value) { return std::all_of(value.begin(), value.end(), is_digit); }
inline char invert(char value) { return is_digit(value) ? "10"[strip(value) - '0'] : strip(value); }

inline char gate(int64_t kind, char left, char right) {
  if (kind == Nand || kind == Nor || kind == Xnor) return invert(gate(kind - 1, left, right));
  const std::string both = {strip(left), strip(right)};
  const auto has = [&](char value) { return both.find(value) != std::string::npos; };
  if (kind == And && has('0')) return '0';
  if (kind == Or && has('1')) return '1';
  if (has('U') || has('X')) return has('U') ? 'U' : 'X';
  return kind == Xor ? "01"[both[0] != both[1]] : both[0];
}

// The number in `length` binary digits.
inline std::string fit(std::string value, bool is_signed, size_t length) {
  std::transform(value.begin(), value.end(), value.begin(), strip);
  value.insert(0, length, is_signed && !value.empty() ? value[0] : '0');
  return value.substr(value.size() - length);
}

inline std::string digits(int64_t value) {
  std::string result;
  for (int bit = 63; bit >= 0; --bit) result += "01"[value >> bit & 1];
  return result;
}

inline std::string add(std::string left, const std::string& right, bool subtract = false) {
  int carry = subtract;
  for (size_t i = left.size(); i-- > 0;) {
    carry += (left[i] - '0') + ((right[i] - '0') ^ subtract);
    left[i] = "01"[carry & 1];
    carry >>= 1;
  }
  return left;
}

inline std::string zeros(size_t length) { return std::string(length, '0'); }
inline std::string negate_if(bool negate, const std::string& value) {
  return add(zeros(value.size()), value, negate);
}

inline std::string multiply(const std::string& left, const std::string& right) {
  std::string product = zeros(left.size());
  for (const char digit : left) {
    product = product.substr(1) + '0';
    if (digit == '1') product = add(product, right);
  }
  return product;
}

inline std::string divide(int64_t operation, const std::string& left, const std::string& right) {
  const bool left_negative = left[0] == '1', right_negative = right[0] == '1';
  const std::string divisor = negate_if(right_negative, right);
  std::string quotient, rest = zeros(left.size());
  for (const char digit : negate_if(left_negative, left)) {
    rest = rest.substr(1) + digit;
    quotient += "01"[rest >= divisor];
    if (rest >= divisor) rest = add(rest, divisor, true);
  }
  if (operation == Divide) return negate_if(left_negative != right_negative, quotient);
  rest = negate_if(left_negative, rest);
  const bool wraps = operation == Modulus && left_negative != right_negative && rest != zeros(rest.size());
  return wraps ? add(rest, right) : rest;
}

inline std::string calculate(size_t length, int64_t operation, const std::string& left, bool left_signed,
                             const std::string& right, bool right_signed) {
  const size_t wide = std::max({length, left.size(), right.size()}) + 2;
  const std::string a = fit(left, left_signed, wide), b = fit(right, right_signed, wide);
  if (!is_known(left + right) || (operation >= Divide && b == zeros(wide))) return std::string(length, 'X');
  if (operation >= Divide) return fit(divide(operation, a, b), true, length);
  return fit(operation == Multiply ? multiply(a, b) : add(a, b, operation == Subtract), true, length);
}

inline int64_t compare(const std::string& left, bool left_signed, const std::string& right,
                       bool right_signed) {
  const size_t wide = std::max(left.size(), right.size()) + 2;
  const std::string difference = calculate(wide, Subtract, left, left_signed, right, right_signed);
  if (difference[0] == 'X') return Unordered;
  return difference == zeros(wide) ? Equal : difference[0] == '1' ? Less : Greater;
}

inline std::string shift(const std::string& value, int64_t count, bool keeps_sign) {
  std::string result = value;
  for (int64_t i = 0; i < std::ssize(value); ++i) {
    const int64_t from = i + count;
    result[i] = from >= std::ssize(value) ? '0' : from >= 0 ? value[from] : keeps_sign ? value[0] : '0';
  }
  return result;
}

inline std::string rotate(std::string value, int64_t count) {
  const int64_t length = std::ssize(value);
  if (length > 0) std::rotate(value.begin(), value.begin() + (count % length + length) % length, value.end());
  return value;
}

}  // namespace vcomp::native::model
