#include "frontend/syntax/token.h"

#include <array>

namespace vcomp::syntax {
namespace {

constexpr ReservedWord kReservedWords[] = {
#define VCOMP_TOKEN(name, description)
#define VCOMP_DELIMITER(name, spelling)
#define VCOMP_WORD(name, spelling, revision) {spelling, Tok::name, Standard::revision},
#include "frontend/syntax/tokens.def"
};

constexpr const char* kDescriptions[] = {
    "the end of the file",
#define VCOMP_TOKEN(name, description) description,
#define VCOMP_DELIMITER(name, spelling) "'" spelling "'",
#define VCOMP_WORD(name, spelling, revision) "'" spelling "'",
#include "frontend/syntax/tokens.def"
};

// Lower case for ASCII letters; it turns no other character of an identifier into a letter.
constexpr size_t fold(char c) { return static_cast<uint8_t>(c) | 0x20U; }

constexpr size_t kWordSlots = 1024;

constexpr size_t word_slot(std::string_view word) {
  return (fold(word[0]) * 97 + fold(word[1]) * 29 + fold(word.back()) * 7 + word.size() * 131) % kWordSlots;
}

// An open-addressed table of 1 + the index into kReservedWords.
constexpr auto kWordTable = [] {
  std::array<uint8_t, kWordSlots> table{};
  uint8_t entry = 0;
  for (const ReservedWord& word : kReservedWords) {
    size_t slot = word_slot(word.spelling);
    while (table[slot] != 0) slot = (slot + 1) % kWordSlots;
    table[slot] = ++entry;
  }
  return table;
}();

bool spells(std::string_view word, std::string_view lower_case) {
  if (word.size() != lower_case.size()) return false;
  for (size_t i = 0; i < word.size(); ++i) {
    if (fold(word[i]) != static_cast<uint8_t>(lower_case[i])) return false;
  }
  return true;
}

}  // namespace

const ReservedWord* find_reserved_word(std::string_view word) {
  if (word.size() < 2) return nullptr;
  for (size_t slot = word_slot(word); kWordTable[slot] != 0; slot = (slot + 1) % kWordSlots) {
    const ReservedWord& candidate = kReservedWords[kWordTable[slot] - 1];
    if (spells(word, candidate.spelling)) return &candidate;
  }
  return nullptr;
}

std::string describe(Tok type) { return kDescriptions[static_cast<size_t>(type)]; }

void append_designator(std::string& out, std::string_view spelling) {
  const bool keeps_case = spelling.starts_with('\\') || spelling.starts_with('\'');
  const size_t start = out.size();
  out += spelling;
  char* to = out.data() + start;
  for (size_t i = 0; i < spelling.size(); ++i) {
    auto c = static_cast<uint8_t>(spelling[i]);
    // A Latin-1 character that was saved as UTF-8 is the same character.
    if ((c == 0xC2 || c == 0xC3) && i + 1 < spelling.size() && (spelling[i + 1] & 0xC0) == 0x80) {
      c = static_cast<uint8_t>(c << 6 | (spelling[++i] & 0x3F));
    }
    const bool upper = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7);
    *to++ = static_cast<char>(upper && !keeps_case ? c + 0x20 : c);
  }
  out.erase(static_cast<size_t>(to - out.data()));
}

std::string designator_of(std::string_view spelling) {
  std::string out;
  append_designator(out, spelling);
  return out;
}

}  // namespace vcomp::syntax
