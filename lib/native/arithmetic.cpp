#include "lib/native/arithmetic.h"

#include <algorithm>
#include <array>
#include <vector>

#include "lib/native/logic.h"

namespace vcomp::native {
namespace {

// A number in 64-bit limbs, least significant first.
using Limbs = std::vector<uint64_t>;

int64_t limbs_for(int64_t length) { return (length + 63) / 64; }

bool is_unknown(const Operand& operand) { return general::has_unknown(operand.elements, operand.length); }

bool is_below_zero(const Operand& operand) {
  return operand.is_signed && operand.length > 0 && (operand.elements[0] & 1);
}

uint64_t limb_of(const Operand& operand, int64_t index) {
  const int64_t end = operand.length - 64 * index;
  if (end <= 0) return is_below_zero(operand) ? ~uint64_t{0} : 0;
  const int64_t count = std::min<int64_t>(end, 64);
  return word::read(operand.elements + end - count, count, operand.is_signed).bits;
}

void write_limb(uint8_t* result, int64_t length, int64_t index, uint64_t limb) {
  const int64_t end = length - 64 * index;
  const int64_t count = std::min<int64_t>(end, 64);
  word::unpack(result + end - count, count, limb);
}

Limbs limbs_of(const Operand& operand, int64_t count) {
  Limbs limbs(count);
  for (int64_t i = 0; i < count; ++i) limbs[i] = limb_of(operand, i);
  return limbs;
}

void write_limbs(uint8_t* result, int64_t length, const Limbs& limbs) {
  for (int64_t i = 0; i < limbs_for(length); ++i) write_limb(result, length, i, limbs[i]);
}

// Adds, or subtracts, one limb of a long sum. A subtraction starts with a carry.
uint64_t add_limb(uint64_t left, uint64_t right, bool subtract, bool& carry) {
  const __uint128_t sum = __uint128_t{left} + (subtract ? ~right : right) + carry;
  carry = sum >> 64;
  return static_cast<uint64_t>(sum);
}

void add_limbs(Limbs& left, const Limbs& right, bool subtract) {
  bool carry = subtract;
  for (size_t i = 0; i < left.size(); ++i) left[i] = add_limb(left[i], right[i], subtract, carry);
}

void negate_limbs(Limbs& limbs) {
  bool carry = true;
  for (uint64_t& limb : limbs) limb = add_limb(0, limb, true, carry);
}

bool is_zero(const Limbs& limbs) {
  return std::all_of(limbs.begin(), limbs.end(), [](uint64_t limb) { return limb == 0; });
}

void add_wide(uint8_t* result, int64_t length, const Operand& left, const Operand& right, bool subtract) {
  bool carry = subtract;
  for (int64_t i = 0; i < limbs_for(length); ++i) {
    write_limb(result, length, i, add_limb(limb_of(left, i), limb_of(right, i), subtract, carry));
  }
}

void multiply_wide(uint8_t* result, int64_t length, const Operand& left, const Operand& right) {
  const int64_t count = limbs_for(length);
  const Limbs factor = limbs_of(right, count);
  Limbs product(count);
  for (int64_t i = 0; i < count; ++i) {
    const uint64_t limb = limb_of(left, i);
    __uint128_t sum = 0;
    for (int64_t j = 0; limb != 0 && i + j < count; ++j) {
      sum = (sum >> 64) + __uint128_t{limb} * factor[j] + product[i + j];
      product[i + j] = static_cast<uint64_t>(sum);
    }
  }
  write_limbs(result, length, product);
}

// Turns `dividend` into the quotient and returns the remainder. The top bit of both must be clear.
Limbs divide_magnitudes(Limbs& dividend, const Limbs& divisor) {
  Limbs rest(dividend.size());
  if (std::all_of(divisor.begin() + 1, divisor.end(), [](uint64_t limb) { return limb == 0; })) {
    for (size_t i = dividend.size(); i-- > 0;) {
      const __uint128_t part = __uint128_t{rest[0]} << 64 | dividend[i];
      dividend[i] = static_cast<uint64_t>(part / divisor[0]);
      rest[0] = static_cast<uint64_t>(part % divisor[0]);
    }
    return rest;
  }
  for (size_t bit = 64 * dividend.size(); bit-- > 0;) {
    uint64_t& limb = dividend[bit / 64];
    const uint64_t mask = uint64_t{1} << bit % 64;
    add_limbs(rest, rest, false);
    rest[0] |= (limb & mask) != 0;
    limb &= ~mask;
    if (!std::lexicographical_compare(rest.rbegin(), rest.rend(), divisor.rbegin(), divisor.rend())) {
      add_limbs(rest, divisor, true);
      limb |= mask;
    }
  }
  return rest;
}

void divide_wide(uint8_t* result, int64_t length, int64_t operation, const Operand& left,
                 const Operand& right) {
  const int64_t count = limbs_for(std::max({length, left.length, right.length}) + 1);
  Limbs quotient = limbs_of(left, count);
  Limbs divisor = limbs_of(right, count);
  if (is_zero(divisor)) return bytes::fill(result, length, X);
  if (is_below_zero(left)) negate_limbs(quotient);
  if (is_below_zero(right)) negate_limbs(divisor);
  Limbs rest = divide_magnitudes(quotient, divisor);
  const bool signs_differ = is_below_zero(left) != is_below_zero(right);
  if (operation == Divide) {
    if (signs_differ) negate_limbs(quotient);
    return write_limbs(result, length, quotient);
  }
  if (is_below_zero(left)) negate_limbs(rest);
  if (operation == Modulus && signs_differ && !is_zero(rest)) add_limbs(rest, divisor, is_below_zero(right));
  write_limbs(result, length, rest);
}

// An integer in the form of a vector operand.
class IntegerOperand {
 public:
  explicit IntegerOperand(int64_t value) { word::unpack(elements_.data(), 64, value); }
  Operand operand() const { return {elements_.data(), 64, true}; }

 private:
  std::array<uint8_t, 64> elements_;
};

}  // namespace

void general::calculate(uint8_t* result, int64_t length, int64_t operation, const Operand& left,
                        const Operand& right) {
  if (left.length <= 64 && right.length <= 64) {
    if (length <= 64) return word::calculate(result, length, operation, left, right);
    if (length <= 128 && operation < Divide)
      return word::calculate_double(result, length, operation, left, right);
  }
  if (is_unknown(left) || is_unknown(right)) return bytes::fill(result, length, X);
  if (operation >= Divide) return divide_wide(result, length, operation, left, right);
  if (operation == Multiply) return multiply_wide(result, length, left, right);
  add_wide(result, length, left, right, operation == Subtract);
}

void general::offset(uint8_t* result, int64_t length, const Operand& value, bool negate, int64_t amount) {
  if (length <= 64 && value.length <= 64) return word::offset(result, length, value, negate, amount);
  calculate(result, length, negate ? Subtract : Add, IntegerOperand(amount).operand(), value);
}

void general::from_integer(uint8_t* result, int64_t length, int64_t value) {
  const int64_t extension = std::max<int64_t>(length - 64, 0);
  bytes::fill(result, extension, value < 0 ? One : Zero);
  word::unpack(result + extension, length - extension, value);
}

int64_t general::compare(const Operand& left, const Operand& right) {
  if (left.length <= 64 && right.length <= 64) {
    return word::order(word::read(left), left.is_signed, word::read(right), right.is_signed);
  }
  if (is_unknown(left) || is_unknown(right)) return Unordered;
  if (is_below_zero(left) != is_below_zero(right)) return is_below_zero(left) ? Less : Greater;
  for (int64_t i = limbs_for(std::max(left.length, right.length)); i-- > 0;) {
    const uint64_t a = limb_of(left, i), b = limb_of(right, i);
    if (a != b) return a < b ? Less : Greater;
  }
  return Equal;
}

int64_t general::compare_integer(const Operand& left, int64_t right) {
  if (left.length > 64) return compare(left, IntegerOperand(right).operand());
  return word::order(word::read(left), left.is_signed, {static_cast<uint64_t>(right), 0}, true);
}

int64_t general::to_integer(const uint8_t* value, int64_t length, bool is_signed) {
  const Operand operand = {value, length, is_signed};
  if (length <= 62) {
    const word::Packed packed = word::read(operand);
    return packed.unknown != 0 ? kUnknownInteger : static_cast<int64_t>(packed.bits);
  }
  const int64_t against_top = compare_integer(operand, kIntegerClamp);
  if (against_top == Unordered) return kUnknownInteger;
  if (against_top == Greater) return kIntegerClamp;
  if (compare_integer(operand, -kIntegerClamp) == Less) return -kIntegerClamp;
  return static_cast<int64_t>(limb_of(operand, 0));
}

}  // namespace vcomp::native
