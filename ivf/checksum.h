// A quick 64-bit hash that detects damage and change. Stored files depend on its exact value.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace vcomp::ivf {

/// One step of a hash. It is one-to-one in each argument, so a change to a single word is always seen.
inline uint64_t mix_word(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 29);
}

inline uint64_t checksum(std::string_view bytes) {
  uint64_t hash = mix_word(1, bytes.size());
  uint64_t word = 0;
  for (; bytes.size() >= 8; bytes.remove_prefix(8)) {
    std::memcpy(&word, bytes.data(), 8);
    hash = mix_word(hash, word);
  }
  word = 0;
  if (!bytes.empty()) std::memcpy(&word, bytes.data(), bytes.size());
  return mix_word(hash, word);
}

}  // namespace vcomp::ivf
