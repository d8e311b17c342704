#include "lib/native/logic.h"

namespace vcomp::native {
namespace {

// One bit for each of the classes U, X, 0 and 1 to which an element may belong.
enum ClassFlag : uint8_t { SomeU = 1, SomeUnknown = 2, SomeZero = 4, SomeOne = 8 };

uint8_t classes_in(const uint8_t* value, int64_t length, uint8_t neutral) {
  return bytes::accumulate(value, value, length, neutral, [](bytes::Block16 block, bytes::Block16) {
    using bytes::Block16;
    return (Block16(block == 0) & 1) | (~block & 2) | (Block16((block & 3) == 2) & 4) |
           (Block16((block & 3) == 3) & 8);
  });
}

bool parity_of(const uint8_t* value, int64_t length) {
  uint64_t sum = 0;
  int64_t at = 0;
  for (; at + 8 <= length; at += 8) sum ^= bytes::load<uint64_t>(value + at);
  sum ^= bytes::load_word(value + at, length - at);
  return __builtin_parityll(sum & bytes::kEachByte);
}

// Calls `run` with the gate as a constant, so that each gate gets its own loop.
template <class Run>
void with_gate(int64_t kind, Run run) {
  switch (kind) {
    case And:
      return run.template operator()<And>();
    case Nand:
      return run.template operator()<Nand>();
    case Or:
      return run.template operator()<Or>();
    case Nor:
      return run.template operator()<Nor>();
    case Xor:
      return run.template operator()<Xor>();
    default:
      return run.template operator()<Xnor>();
  }
}

}  // namespace

void general::gate(uint8_t* result, const uint8_t* left, const uint8_t* right, int64_t length, int64_t kind) {
  with_gate(kind,
            [=]<Gate fixed> { bytes::transform(result, left, right, length, lanes::ApplyGate{fixed}); });
}

void general::gate_scalar(uint8_t* result, const uint8_t* left, int64_t length, int64_t right, int64_t kind) {
  bytes::transform(result, left, left, length,
                   lanes::ApplyGateToScalar{{kind}, static_cast<signed char>(right)});
}

void general::map(uint8_t* result, const uint8_t* value, int64_t length, int64_t mapping) {
  bytes::transform(result, value, value, length, lanes::ApplyMapping{mapping});
}

int64_t general::reduce(const uint8_t* value, int64_t length, int64_t kind) {
  const bool is_and = kind == And || kind == Nand;
  const bool is_or = kind == Or || kind == Nor;
  const int64_t inverts = kind & 1;
  const uint8_t classes = classes_in(value, length, is_and ? One : Zero);
  if (is_and && (classes & SomeZero)) return Zero ^ inverts;
  if (is_or && (classes & SomeOne)) return One ^ inverts;
  if (classes & SomeU) return U;
  if (classes & SomeUnknown) return X;
  const bool one = is_and || (!is_or && parity_of(value, length));
  return (Zero + one) ^ inverts;
}

bool general::has_unknown(const uint8_t* value, int64_t length) {
  return bytes::accumulate(value, value, length, Zero,
                           [](bytes::Block16 block, bytes::Block16) { return ~block & 2; });
}

int64_t general::match(const uint8_t* left, const uint8_t* right, int64_t length) {
  return bytes::accumulate(left, right, length, DontCare, lanes::FlagMismatches{});
}

int64_t resolve(const uint8_t* drivers, int64_t count) {
  if (count == 1) return drivers[0];
  unsigned seen = 0;
  for (int64_t i = 0; i < count; ++i) seen |= 1u << drivers[i];
  const auto has = [seen](Logic value) { return (seen >> value & 1) != 0; };
  if (has(U)) return U;
  if (has(X) || has(DontCare) || (has(Zero) && has(One))) return X;
  if (has(Zero) || has(One)) return has(Zero) ? Zero : One;
  if (has(W) || (has(L) && has(H))) return W;
  if (has(L) || has(H)) return has(L) ? L : H;
  return Z;
}

}  // namespace vcomp::native
