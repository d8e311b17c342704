#include "runtime/observe/lz4.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace vcomp::runtime {
namespace {

constexpr size_t kShortestMatch = 4;
constexpr size_t kFarthestMatch = 65535;
/// The format keeps matches from starting and from ending this near the end.
constexpr size_t kLastStart = 12;
constexpr size_t kLastLiterals = 5;
constexpr size_t kLargestNibble = 15;

void append_long_length(std::string& out, size_t length) {
  if (length < kLargestNibble) return;
  length -= kLargestNibble;
  out.append(length / 255, '\xFF');
  out += static_cast<char>(length % 255);
}

void append_literals(std::string& out, std::string_view literals, size_t match_code) {
  out += static_cast<char>(std::min(literals.size(), kLargestNibble) << 4 |
                           std::min(match_code, kLargestNibble));
  append_long_length(out, literals.size());
  out += literals;
}

}  // namespace

std::string compress_lz4(std::string_view bytes) {
  const int hash_bits = std::clamp<int>(std::bit_width(bytes.size()), 4, 13);
  std::vector<size_t> latest(size_t{1} << hash_bits);
  std::string out;
  size_t done = 0;
  for (size_t at = 1; at + kLastStart <= bytes.size();) {
    uint32_t word = 0;
    std::memcpy(&word, &bytes[at], sizeof word);
    size_t& slot = latest[word * 2654435761U >> (32 - hash_bits)];
    const size_t distance = at - slot;
    slot = at;
    size_t end = at;
    while (distance <= kFarthestMatch && end + kLastLiterals < bytes.size() &&
           bytes[end] == bytes[end - distance])
      ++end;
    if (end - at < kShortestMatch) {
      ++at;
      continue;
    }
    append_literals(out, bytes.substr(done, at - done), end - at - kShortestMatch);
    out += static_cast<char>(distance);
    out += static_cast<char>(distance >> 8);
    append_long_length(out, end - at - kShortestMatch);
    at = done = end;
  }
  append_literals(out, bytes.substr(done), 0);
  return out;
}

std::optional<std::string> expand_lz4(std::string_view bytes) {
  size_t at = 0;
  const auto next = [&]() -> size_t { return at++ < bytes.size() ? static_cast<uint8_t>(bytes[at - 1]) : 0; };
  const auto length = [&](size_t nibble) {
    for (size_t more = nibble == kLargestNibble ? 255 : 0; more == 255;) nibble += more = next();
    return nibble;
  };
  std::string out;
  while (true) {
    const size_t token = next();
    const size_t literals = length(token >> 4);
    if (at + literals > bytes.size()) return std::nullopt;
    out += bytes.substr(std::exchange(at, at + literals), literals);
    if (at == bytes.size()) return out;
    const size_t low = next();
    const size_t distance = low | next() << 8;
    const size_t match = length(token & kLargestNibble) + kShortestMatch;
    if (distance == 0 || distance > out.size()) return std::nullopt;
    for (size_t i = 0; i < match; ++i) out += out[out.size() - distance];
  }
}

}  // namespace vcomp::runtime
