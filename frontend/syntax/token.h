// The tokens that the lexer hands to the parser.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "frontend/source/source.h"

namespace vcomp::syntax {

// The values are the grammar's token types.
enum class Tok : uint8_t {
  EndOfFile,
#define VCOMP_TOKEN(name, description) name,
#define VCOMP_DELIMITER(name, spelling) name,
#define VCOMP_WORD(name, spelling, revision) name,
#include "frontend/syntax/tokens.def"
};

struct Token {
  Tok type = Tok::EndOfFile;
  bool starts_line = false;
  uint32_t begin = 0;
  uint32_t end = 0;
};

struct ReservedWord {
  std::string_view spelling;
  Tok type = Tok::Identifier;
  Standard since = Standard::Vhdl93;
};

// The reserved word of any revision that `word` spells in any letter case, or null.
const ReservedWord* find_reserved_word(std::string_view word);
// For messages: 'begin', ';' or "an identifier".
std::string describe(Tok type);
// Appends an identifier, character literal or operator symbol in the form that the tree holds.
void append_designator(std::string& out, std::string_view spelling);
std::string designator_of(std::string_view spelling);

}  // namespace vcomp::syntax
