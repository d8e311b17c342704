// Nine-valued logic on vectors: gates, strength strippers, reductions and matching.
#pragma once

#include "lib/native/pack.h"

namespace vcomp::native {

// These follow the enumeration types of the same names in ieee.vcomp_logic.
enum Gate : int64_t { And, Nand, Or, Nor, Xor, Xnor };
enum Mapping : int64_t { Inverse, ToX01, ToX01Z, ToUX01, ToBitOrZero, ToBitOrOne, FromBit };

// What `match` found among the pairs of elements in which neither is '-'.
enum MatchFlag : int64_t { Differs = 1, HasUnknown = 2, HasU = 4 };

namespace lanes {

// `zero`, `one` and `undefined` are masks; an element in none of them is 'X'.
template <class Block>
VCOMP_KERNEL Block compose(Block zero, Block one, Block undefined) {
  return ((zero | one) & 2) | (~zero & (one | ~undefined) & 1);
}

template <class Block>
VCOMP_KERNEL Block gate(int64_t kind, Block left, Block right) {
  const Block left0 = Block((left & 3) == 2), left1 = Block((left & 3) == 3);
  const Block right0 = Block((right & 3) == 2), right1 = Block((right & 3) == 3);
  const Block undefined = Block(left == 0) | Block(right == 0);
  Block zero = (left0 & right0) | (left1 & right1), one = (left0 & right1) | (left1 & right0);
  if (kind == And || kind == Nand) zero = left0 | right0, one = left1 & right1;
  if (kind == Or || kind == Nor) zero = left0 & right0, one = left1 | right1;
  return kind & 1 ? compose(one, zero, undefined) : compose(zero, one, undefined);
}

template <class Block>
VCOMP_KERNEL Block map(int64_t mapping, Block value) {
  const Block zero = Block((value & 3) == 2), one = Block((value & 3) == 3);
  if (mapping == Inverse) return compose(one, zero, Block(value == 0));
  if (mapping == ToX01) return compose(zero, one, Block{});
  if (mapping == ToX01Z) return compose(zero, one, Block(value == 4)) | (Block(value == 4) & 4);
  if (mapping == ToUX01) return compose(zero, one, Block(value == 0));
  if (mapping == ToBitOrZero) return one & 1;
  if (mapping == ToBitOrOne) return ~zero & 1;
  return value | 2;
}

// With AVX2 the formulas above only fill look-up tables, at compile time.
constexpr bytes::Block16 kEveryValue = {0, 1, 2, 3, 4, 5, 6, 7, 8};
// A gate tells four classes of value apart, so the 16 pairs of classes fit one table.
constexpr bytes::Block16 kRow = {0, 4, 8, 12, 4, 4, 8, 12, 4};
constexpr bytes::Block16 kColumn = {0, 1, 2, 3, 1, 1, 2, 3, 1};
constexpr bytes::Block16 kLeftOfPair = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
constexpr bytes::Block16 kRightOfPair = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};

struct ApplyGate {
  int64_t kind;

  template <class Block>
  [[gnu::always_inline]] Block operator()(Block left, Block right) const {
#ifdef __AVX2__
    const Block pair = bytes::look_up(kRow, left) | bytes::look_up(kColumn, right);
    return bytes::look_up(gate(kind, kLeftOfPair, kRightOfPair), pair);
#else
    return gate(kind, left, right);
#endif
  }
};

struct ApplyGateToScalar {
  ApplyGate apply;
  signed char right;

  template <class Block>
  [[gnu::always_inline]] Block operator()(Block left, Block) const {
    return apply(left, Block{} + right);
  }
};

struct ApplyMapping {
  int64_t mapping;

  template <class Block>
  [[gnu::always_inline]] Block operator()(Block value, Block) const {
#ifdef __AVX2__
    if (mapping != FromBit) return bytes::look_up(map(mapping, kEveryValue), value);
#endif
    return map(mapping, value);
  }
};

struct FlagMismatches {
  [[gnu::always_inline]] bytes::Block16 operator()(bytes::Block16 left, bytes::Block16 right) const {
    using bytes::Block16;
    const Block16 counts = Block16(((left | right) & 8) == 0);
    const Block16 unknown = ~(left & right) & 2;
    const Block16 differs = Block16(unknown == 0) & (left ^ right) & 1;
    return counts & (differs | unknown | ((Block16(left == 0) | Block16(right == 0)) & 4));
  }
};

// The reduction of a vector of binary digits.
VCOMP_KERNEL int64_t reduce_word(int64_t kind, uint64_t bits, int64_t length) {
  bool one = __builtin_parityll(bits);
  if (kind == And || kind == Nand) one = bits == (length == 64 ? ~uint64_t{0} : (uint64_t{1} << length) - 1);
  if (kind == Or || kind == Nor) one = bits != 0;
  return Zero + (one ^ (kind & 1));
}

}  // namespace lanes

namespace general {
void gate(uint8_t* result, const uint8_t* left, const uint8_t* right, int64_t length, int64_t kind);
void gate_scalar(uint8_t* result, const uint8_t* left, int64_t length, int64_t right, int64_t kind);
void map(uint8_t* result, const uint8_t* value, int64_t length, int64_t mapping);
[[gnu::pure]] int64_t reduce(const uint8_t* value, int64_t length, int64_t kind);
[[gnu::pure]] bool has_unknown(const uint8_t* value, int64_t length);
[[gnu::pure]] int64_t match(const uint8_t* left, const uint8_t* right, int64_t length);
}  // namespace general

// In the elementwise kernels, the VHDL wrapper has made sure that all lengths are equal.

VCOMP_KERNEL void gate(uint8_t* result, int64_t length, const uint8_t* left, int64_t, const uint8_t* right,
                       int64_t, int64_t kind) {
  if (!VCOMP_FOLDS_WITHIN(length, kInlineLength)) return general::gate(result, left, right, length, kind);
  bytes::transform(result, left, right, length, lanes::ApplyGate{kind});
}

VCOMP_KERNEL void gate_scalar(uint8_t* result, int64_t length, const uint8_t* left, int64_t, int64_t right,
                              int64_t kind) {
  if (!VCOMP_FOLDS_WITHIN(length, kInlineLength))
    return general::gate_scalar(result, left, length, right, kind);
  bytes::transform(result, left, left, length, lanes::ApplyGateToScalar{{kind}, (signed char)right});
}

VCOMP_KERNEL void map(uint8_t* result, int64_t length, const uint8_t* value, int64_t, int64_t mapping) {
  if (!VCOMP_FOLDS_WITHIN(length, kInlineLength)) return general::map(result, value, length, mapping);
  bytes::transform(result, value, value, length, lanes::ApplyMapping{mapping});
}

VCOMP_KERNEL int64_t reduce(const uint8_t* value, int64_t length, int64_t kind) {
  if (VCOMP_FOLDS_WITHIN(length, 64)) {
    const word::Packed packed = word::pack(value, length);
    if (__builtin_expect(packed.unknown == 0, true)) return lanes::reduce_word(kind, packed.bits, length);
  }
  return general::reduce(value, length, kind) & 3;
}

VCOMP_KERNEL int64_t has_unknown(const uint8_t* value, int64_t length) {
  if (!VCOMP_FOLDS_WITHIN(length, 64)) return general::has_unknown(value, length);
  return word::pack(value, length).unknown != 0;
}

// A set of MatchFlag.
VCOMP_KERNEL int64_t match(const uint8_t* left, int64_t length, const uint8_t* right, int64_t) {
  if (!VCOMP_FOLDS_WITHIN(length, 64)) return general::match(left, right, length) & 7;
  return bytes::accumulate(left, right, length, DontCare, lanes::FlagMismatches{}) & 7;
}

// The resolution function of std_logic.
[[gnu::pure]] int64_t resolve(const uint8_t* drivers, int64_t count);

}  // namespace vcomp::native
