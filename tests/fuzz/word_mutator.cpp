// Mutates text by words and lines. Changed bytes nearly always give a syntax error, and so never reach
// analysis.
#include <cctype>
#include <random>
#include <vector>

#include "tests/fuzz/target.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace {

// The longest runs of characters that `belongs` accepts.
std::vector<std::string_view> runs_of(std::string_view text, bool (*belongs)(unsigned char)) {
  std::vector<std::string_view> runs;
  for (size_t start = 0, end = 0; start < text.size(); start = ++end) {
    while (end < text.size() && belongs(text[end])) ++end;
    if (end > start) runs.push_back(text.substr(start, end - start));
  }
  return runs;
}

bool is_in_word(unsigned char c) { return std::isalnum(c) != 0 || c == '_'; }
bool is_in_line(unsigned char c) { return c != '\n'; }

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  constexpr std::string_view kNumbers[] = {"0", "1", "(-1)", "300", "2147483647", "(-2147483648)", "1.0e308"};
  std::minstd_rand random(seed);
  const std::string text = vcomp::fuzz::text_of(data, size);
  const unsigned kind = random() % 8;
  const auto pieces = runs_of(text, kind < 5 ? is_in_word : is_in_line);
  if (kind == 0 || pieces.empty()) return LLVMFuzzerMutate(data, size, max_size);

  const std::string_view old = pieces[random() % pieces.size()];
  std::string fresh(pieces[random() % pieces.size()]);
  if (std::isdigit(static_cast<unsigned char>(old[0])) != 0) fresh = kNumbers[random() % std::size(kNumbers)];
  if (kind == 6) fresh.clear();
  if (kind == 7) fresh.append("\n").append(old);
  const std::string result = std::string(text).replace(old.data() - text.data(), old.size(), fresh);
  return result.copy(reinterpret_cast<char*>(data), max_size);
}
