// Splits VHDL text into tokens (VHDL-2008, clause 15).
#pragma once

#include <string>
#include <string_view>

#include "frontend/source/diagnostics.h"
#include "frontend/syntax/parser.h"
#include "frontend/syntax/token.h"

namespace vcomp::syntax {

// Besides the lexical rules, it settles each case where the grammar would need a second token of lookahead: a
// tick or a character literal, `end for`, `end generate`, a context's declaration or its reference, the
// signature of an attribute's prefix, and the unit of a physical literal.
class Lexer {
 public:
  // A NUL must follow `text`. Without `diagnostics`, errors pass in silence.
  Lexer(std::string_view text, FileId file, const ParseOptions& options, Diagnostics* diagnostics)
      : text_(text), file_(file), options_(options), diagnostics_(diagnostics) {}

  Token next();
  void seek(uint32_t offset) { at_ = offset; }
  // A silent lexer that starts at `offset`, for looking ahead or back.
  Lexer scout(uint32_t offset) const;
  std::string_view spelling(const Token& token) const {
    return {text_.data() + token.begin, token.end - token.begin};
  }

 private:
  uint8_t peek(size_t ahead = 0) const { return static_cast<uint8_t>(text_.data()[at_ + ahead]); }
  bool accept(char c);
  void error(uint32_t offset, std::string text);
  void require_2008(uint32_t offset, const char* what);

  Token scan();
  bool starts_statement(const Token& identifier) const;
  Tok refine(Token& token);
  bool skip_separators();
  void skip_line();
  void skip_block_comment();
  void skip_directive();
  size_t letter_length() const;
  Tok scan_token();
  Tok scan_word();
  Tok scan_extended_identifier();
  Tok scan_number();
  void scan_digits(unsigned base, bool extended);
  bool scan_based_part(uint32_t begin);
  void scan_exponent(bool real);
  size_t base_specifier_length() const;
  Tok scan_bit_string(uint32_t begin);
  Tok scan_string();
  Tok scan_tick();
  Tok scan_delimiter();
  Tok scan_question();

  std::string_view text_;
  FileId file_;
  ParseOptions options_;
  Diagnostics* diagnostics_;
  uint32_t at_ = 0;
  Tok previous_ = Tok::Semicolon;
};

}  // namespace vcomp::syntax
