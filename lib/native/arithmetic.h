// Two's-complement arithmetic on std_ulogic vectors of any length. Operands are extended as their
// signedness says, results wrap to their own length, and an unknown element makes the whole result 'X'.
#pragma once

#include "lib/native/pack.h"

namespace vcomp::native {

// These follow the enumeration types of the same names in ieee.vcomp_numeric.
enum Operation : int64_t { Add, Subtract, Multiply, Divide, Remainder, Modulus };
enum Ordering : int64_t { Less, Equal, Greater, Unordered };

// `to_integer` gives the first for an unknown number, and clamps other numbers to the second.
constexpr int64_t kUnknownInteger = INT64_MIN;
constexpr int64_t kIntegerClamp = int64_t{1} << 62;

struct Operand {
  const uint8_t* elements;
  int64_t length;
  bool is_signed;
};

namespace word {

VCOMP_KERNEL Packed read(Operand operand) {
  return read(operand.elements, operand.length, operand.is_signed);
}

// A quotient or remainder by zero is unknown.
VCOMP_KERNEL Packed divide(int64_t operation, Packed left, bool left_negative, Packed right,
                           bool right_negative) {
  if (right.bits == 0) return {0, 1};
  const uint64_t unknown = left.unknown | right.unknown;
  const uint64_t dividend = left_negative ? -left.bits : left.bits;
  const uint64_t divisor = right_negative ? -right.bits : right.bits;
  const bool signs_differ = left_negative != right_negative;
  if (operation == Divide) return {signs_differ ? -(dividend / divisor) : dividend / divisor, unknown};
  const uint64_t rest = left_negative ? -(dividend % divisor) : dividend % divisor;
  return {operation == Modulus && signs_differ && rest != 0 ? rest + right.bits : rest, unknown};
}

VCOMP_KERNEL bool is_negative(Operand operand, Packed packed) {
  return operand.is_signed && int64_t(packed.bits) < 0;
}

// No length is above 64.
VCOMP_KERNEL void calculate(uint8_t* result, int64_t length, int64_t operation, Operand left, Operand right) {
  const Packed a = read(left), b = read(right);
  Packed value = {a.bits + b.bits, a.unknown | b.unknown};
  if (operation == Subtract) value.bits = a.bits - b.bits;
  if (operation == Multiply) value.bits = a.bits * b.bits;
  if (operation >= Divide) value = divide(operation, a, is_negative(left, a), b, is_negative(right, b));
  write(result, length, value);
}

// The operands fit a word each, and the result two. `operation` is no division.
VCOMP_KERNEL void calculate_double(uint8_t* result, int64_t length, int64_t operation, Operand left,
                                   Operand right) {
  const Packed a = read(left), b = read(right);
  if (__builtin_expect((a.unknown | b.unknown) != 0, false)) return bytes::fill(result, length, X);
  const __uint128_t x = left.is_signed ? __uint128_t(int64_t(a.bits)) : a.bits;
  const __uint128_t y = right.is_signed ? __uint128_t(int64_t(b.bits)) : b.bits;
  const __uint128_t value = operation == Multiply ? x * y : operation == Add ? x + y : x - y;
  unpack(result, 64, uint64_t(value >> (length - 64)));
  unpack(result + 64, length - 64, uint64_t(value));
}

VCOMP_KERNEL int64_t order(Packed left, bool left_signed, Packed right, bool right_signed) {
  if (__builtin_expect((left.unknown | right.unknown) != 0, false)) return Unordered;
  if (left_signed != right_signed) {
    if (left_signed && int64_t(left.bits) < 0) return Less;
    if (right_signed && int64_t(right.bits) < 0) return Greater;
  }
  const bool less =
      left_signed && right_signed ? int64_t(left.bits) < int64_t(right.bits) : left.bits < right.bits;
  return left.bits == right.bits ? Equal : less ? Less : Greater;
}

VCOMP_KERNEL void offset(uint8_t* result, int64_t length, Operand value, bool negate, int64_t amount) {
  const Packed packed = read(value);
  write(result, length, {(negate ? -packed.bits : packed.bits) + uint64_t(amount), packed.unknown});
}

}  // namespace word

namespace general {
void calculate(uint8_t* result, int64_t length, int64_t operation, const Operand& left, const Operand& right);
void offset(uint8_t* result, int64_t length, const Operand& value, bool negate, int64_t amount);
void from_integer(uint8_t* result, int64_t length, int64_t value);
[[gnu::pure]] int64_t compare(const Operand& left, const Operand& right);
[[gnu::pure]] int64_t compare_integer(const Operand& left, int64_t right);
[[gnu::pure]] int64_t to_integer(const uint8_t* value, int64_t length, bool is_signed);
}  // namespace general

VCOMP_KERNEL void calculate(uint8_t* result, int64_t length, int64_t operation, const uint8_t* left,
                            int64_t left_length, int64_t left_signed, const uint8_t* right,
                            int64_t right_length, int64_t right_signed) {
  const Operand a = {left, left_length, left_signed != 0}, b = {right, right_length, right_signed != 0};
  if (VCOMP_FOLDS_WITHIN(left_length, 64) && VCOMP_FOLDS_WITHIN(right_length, 64)) {
    if (VCOMP_FOLDS_WITHIN(length, 64)) return word::calculate(result, length, operation, a, b);
    if (VCOMP_FOLDS_WITHIN(length, 128) && operation < Divide) {
      return word::calculate_double(result, length, operation, a, b);
    }
  }
  general::calculate(result, length, operation, Operand(a), Operand(b));
}

// result = amount + value, or amount - value.
VCOMP_KERNEL void offset(uint8_t* result, int64_t length, const uint8_t* value, int64_t value_length,
                         int64_t is_signed, int64_t negate, int64_t amount) {
  if (VCOMP_FOLDS_WITHIN(length, 64) && VCOMP_FOLDS_WITHIN(value_length, 64)) {
    return word::offset(result, length, {value, value_length, is_signed != 0}, negate, amount);
  }
  general::offset(result, length, {value, value_length, is_signed != 0}, negate, amount);
}

VCOMP_KERNEL void from_integer(uint8_t* result, int64_t length, int64_t value) {
  if (!VCOMP_FOLDS_WITHIN(length, 64)) return general::from_integer(result, length, value);
  word::unpack(result, length, value);
}

// An Ordering.
VCOMP_KERNEL int64_t compare(const uint8_t* left, int64_t left_length, int64_t left_signed,
                             const uint8_t* right, int64_t right_length, int64_t right_signed) {
  if (VCOMP_FOLDS_WITHIN(left_length, 64) && VCOMP_FOLDS_WITHIN(right_length, 64)) {
    return word::order(word::read(left, left_length, left_signed), left_signed,
                       word::read(right, right_length, right_signed), right_signed);
  }
  return general::compare({left, left_length, left_signed != 0}, {right, right_length, right_signed != 0}) &
         3;
}

VCOMP_KERNEL int64_t compare_integer(const uint8_t* left, int64_t length, int64_t is_signed, int64_t right) {
  if (!VCOMP_FOLDS_WITHIN(length, 64))
    return general::compare_integer({left, length, is_signed != 0}, right) & 3;
  return word::order(word::read(left, length, is_signed), is_signed || length < 64, {uint64_t(right), 0},
                     true);
}

VCOMP_KERNEL int64_t to_integer(const uint8_t* value, int64_t length, int64_t is_signed) {
  if (!VCOMP_FOLDS_WITHIN(length, 62)) return general::to_integer(value, length, is_signed);
  const word::Packed packed = word::read(value, length, is_signed);
  return __builtin_expect(packed.unknown != 0, false) ? kUnknownInteger : int64_t(packed.bits);
}

}  // namespace vcomp::native
