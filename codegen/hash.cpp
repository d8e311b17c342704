#include "codegen/hash.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

namespace vcomp::codegen {
namespace {

/// A bijection in which each bit of the input reaches every bit of the output.
uint64_t scramble(uint64_t x) {
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

}  // namespace

std::string hash_of(std::string_view bytes) {
  uint64_t a = 0x9e3779b97f4a7c15;
  uint64_t b = bytes.size();
  const auto absorb = [&](uint64_t word) {
    a = scramble(a ^ word) + b;
    b = scramble(std::rotl(b, 23) + word) ^ std::rotl(a, 41);
  };
  for (size_t at = 0; at < bytes.size(); at += 8) {
    uint64_t word = 0;
    std::memcpy(&word, bytes.data() + at, std::min<size_t>(8, bytes.size() - at));
    absorb(word);
  }
  absorb(bytes.size());
  std::string text;
  for (const uint64_t half : {a, b}) {
    for (int shift = 60; shift >= 0; shift -= 4) text += "0123456789abcdef"[half >> shift & 15];
  }
  return text;
}

}  // namespace vcomp::codegen
