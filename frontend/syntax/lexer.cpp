#include "frontend/syntax/lexer.h"

#include <algorithm>

#include "frontend/syntax/literals.h"

namespace vcomp::syntax {
namespace {

bool is_decimal(uint8_t c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(uint8_t c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
bool is_continuation(uint8_t c) { return (c & 0xC0) == 0x80; }
bool is_control(uint8_t c) { return c < ' ' || c == 0x7F; }

bool ends_prefix(Tok type) {
  return type == Tok::Identifier || type == Tok::RightParen || type == Tok::RightBracket ||
         type == Tok::All || type == Tok::String || type == Tok::Character || type == Tok::DoubleGreater;
}

}  // namespace

Lexer Lexer::scout(uint32_t offset) const {
  Lexer lexer(text_, file_, options_, nullptr);
  lexer.at_ = offset;
  return lexer;
}

bool Lexer::accept(char c) {
  if (peek() != static_cast<uint8_t>(c)) return false;
  ++at_;
  return true;
}

void Lexer::error(uint32_t offset, std::string text) {
  if (diagnostics_) diagnostics_->error({file_, offset}, std::move(text));
}

void Lexer::require_2008(uint32_t offset, const char* what) {
  if (options_.standard < Standard::Vhdl08) error(offset, std::string(what) + " needs VHDL-2008 (--std=08)");
}

// After a number whose semicolon was forgotten, the next line's target must not be taken for a unit.
bool Lexer::starts_statement(const Token& identifier) const {
  if (!identifier.starts_line) return false;
  const std::string name = designator_of(text_.substr(identifier.begin, identifier.end - identifier.begin));
  for (const std::string_view unit : {"fs", "ps", "ns", "us", "ms", "sec", "min", "hr"}) {
    if (name == unit) return false;
  }
  const Tok after = scout(identifier.end).scan().type;
  return after == Tok::Assign || after == Tok::LessEqual || after == Tok::Colon;
}

Token Lexer::next() {
  const Tok before = previous_;
  Token token = scan();
  if (token.type == Tok::Identifier) {
    if ((before == Tok::Integer || before == Tok::Real) && !starts_statement(token))
      token.type = Tok::UnitName;
  } else if (token.type == Tok::End || token.type == Tok::Context || token.type == Tok::LeftBracket) {
    token.type = refine(token);
  }
  return token;
}

Tok Lexer::refine(Token& token) {
  Lexer ahead = scout(at_);
  Token following = ahead.scan();
  if (token.type == Tok::End) {
    if (following.type != Tok::For && following.type != Tok::Generate) return Tok::End;
    token.end = scan().end;
    return following.type == Tok::For ? Tok::EndFor : Tok::EndGenerate;
  }
  if (token.type == Tok::Context) {
    const bool declares = following.type == Tok::Identifier && ahead.scan().type == Tok::Is;
    return declares ? Tok::ContextDeclaration : Tok::Context;
  }
  while (following.type == Tok::Identifier || following.type == Tok::Comma || following.type == Tok::Dot ||
         following.type == Tok::Return || following.type == Tok::Tick) {
    following = ahead.scan();
  }
  const bool attribute = following.type == Tok::RightBracket && ahead.scan().type == Tok::Tick;
  return attribute ? Tok::AttributeBracket : Tok::LeftBracket;
}

Token Lexer::scan() {
  Token token;
  token.starts_line = skip_separators();
  token.begin = at_;
  token.type = previous_ = scan_token();
  token.end = at_;
  return token;
}

// Gives whether a line ended.
bool Lexer::skip_separators() {
  bool new_line = at_ == 0;
  for (;;) {
    while (peek() == ' ') ++at_;
    const uint8_t c = peek();
    if (c == '\n' || c == '\v' || c == '\f') {
      new_line = true;
      ++at_;
    } else if (c == '\t' || c == 0xA0) {
      ++at_;
    } else if (c == '-' && peek(1) == '-') {
      skip_line();
    } else if (c == '/' && peek(1) == '*') {
      skip_block_comment();
    } else if (c == '`') {
      skip_directive();
    } else if (c == 0xC2 && peek(1) == 0xA0) {  // a no-break space in UTF-8
      at_ += 2;
    } else if (c == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {  // the mark of a concatenated file
      at_ += 3;
    } else {
      return new_line;
    }
  }
}

void Lexer::skip_line() { at_ = static_cast<uint32_t>(std::min(text_.find('\n', at_), text_.size())); }

void Lexer::skip_block_comment() {
  if (!options_.relaxed) require_2008(at_, "a /* */ comment");
  const size_t end = text_.find("*/", at_ + 2);
  if (end == std::string_view::npos) error(at_, "this comment has no closing */");
  at_ = static_cast<uint32_t>(end == std::string_view::npos ? text_.size() : end + 2);
}

void Lexer::skip_directive() {
  const uint32_t begin = at_++;
  while (is_ascii_letter(peek())) ++at_;
  const std::string name = designator_of(text_.substr(begin + 1, at_ - begin - 1));
  skip_line();
  if (name.empty()) {
    error(begin, "expected the name of a tool directive after '`'");
  } else if (name == "protect") {
    error(begin, "encrypted source (`protect) is not supported");
    at_ = static_cast<uint32_t>(text_.size());
  } else if (name == "if" || name == "elsif" || name == "else" || name == "end" || name == "error") {
    error(begin, "conditional analysis (`" + name + ") belongs to VHDL-2019 and is not supported");
  } else if (options_.standard < Standard::Vhdl08 && !options_.relaxed) {
    require_2008(begin, "a tool directive");
  } else if (diagnostics_) {
    diagnostics_->warning("directive", {file_, begin}, "the tool directive `" + name + " is ignored");
  }
}

// The bytes of the letter at the cursor, or 0. The letters are those of Latin-1, saved as such or as UTF-8.
size_t Lexer::letter_length() const {
  const uint8_t c = peek();
  if (c < 0xC0) return is_ascii_letter(c) ? 1 : 0;
  if (is_continuation(peek(1)) && peek(1) != 0xA0 && c != 0xC3) return 0;
  if (c == 0xC3 && is_continuation(peek(1))) return peek(1) == 0x97 || peek(1) == 0xB7 ? 0 : 2;
  return c == 0xD7 || c == 0xF7 ? 0 : 1;
}

Tok Lexer::scan_token() {
  const uint8_t c = peek();
  if (letter_length() != 0) return base_specifier_length() != 0 ? scan_bit_string(at_) : scan_word();
  if (is_decimal(c)) return scan_number();
  if (at_ >= text_.size()) return Tok::EndOfFile;
  switch (c) {
    case '"':
    case '%':
      return scan_string();
    case '\'':
      return scan_tick();
    case '\\':
      return scan_extended_identifier();
    case '_':
      error(at_, "an identifier cannot start with an underscore");
      while (peek() == '_') ++at_;
      scan_word();
      return Tok::Identifier;
    default:
      return scan_delimiter();
  }
}

Tok Lexer::scan_word() {
  const uint32_t begin = at_;
  for (;;) {
    if (is_ascii_letter(peek()) || is_decimal(peek())) {
      ++at_;
    } else if (accept('_')) {
      if (peek() == '_') {
        error(at_, "an identifier cannot have two underscores in a row");
        while (peek() == '_') ++at_;
      } else if (!is_decimal(peek()) && letter_length() == 0) {
        error(at_ - 1, "an identifier cannot end with an underscore");
      }
    } else if (const size_t length = letter_length()) {
      at_ += length;
    } else {
      break;
    }
  }
  const ReservedWord* word = find_reserved_word(text_.substr(begin, at_ - begin));
  if (!word || word->since > options_.standard) return Tok::Identifier;
  const bool attribute = previous_ == Tok::Tick && (word->type == Tok::Range || word->type == Tok::Subtype);
  return attribute ? Tok::Identifier : word->type;
}

Tok Lexer::scan_extended_identifier() {
  const uint32_t begin = at_++;
  while (!is_control(peek())) {
    if (!accept('\\')) {
      ++at_;
    } else if (!accept('\\')) {
      if (at_ == begin + 2) error(begin, "an extended identifier cannot be empty");
      return Tok::Identifier;
    }
  }
  error(begin, "this extended identifier has no closing backslash");
  return Tok::Identifier;
}

// With `extended`, letters count as digits.
void Lexer::scan_digits(unsigned base, bool extended) {
  const auto at_digit = [&] { return is_decimal(peek()) || (extended && is_ascii_letter(peek())); };
  if (!at_digit()) error(at_, "expected a digit");
  while (at_digit() || peek() == '_') {
    if (accept('_')) {
      if (!at_digit()) error(at_ - 1, "an underscore in a number must stand between two digits");
      continue;
    }
    if (digit_value(text_[at_]) >= base) {
      error(at_, std::string("'") + text_[at_] + "' is not a digit in base " + std::to_string(base));
    }
    ++at_;
  }
}

// Scans #digits[.digits]# and gives whether it has a point.
bool Lexer::scan_based_part(uint32_t begin) {
  int64_t base = integer_value(text_.substr(begin, at_ - begin)).value_or(0);
  if (base < 2 || base > 16) {
    error(begin, "the base of a number must be from 2 to 16");
    base = 36;
  }
  const char mark = text_[at_++];
  scan_digits(static_cast<unsigned>(base), true);
  const bool real = accept('.');
  if (real) scan_digits(static_cast<unsigned>(base), true);
  if (!accept(mark)) error(at_, std::string("expected '") + mark + "' to close the based number");
  return real;
}

void Lexer::scan_exponent(bool real) {
  if ((peek() | 0x20) != 'e') return;
  const size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
  if (!is_decimal(peek(1 + sign))) return;
  if (!real && peek(1) == '-') error(at_ + 1, "an integer cannot have a negative exponent");
  at_ += 1 + sign;
  scan_digits(10, false);
}

Tok Lexer::scan_number() {
  const uint32_t begin = at_;
  scan_digits(10, false);
  if (base_specifier_length() != 0) return scan_bit_string(begin);
  bool real = false;
  // VHDL-93, 13.10: colons may replace both sharp signs.
  if (peek() == '#' || (peek() == ':' && digit_value(static_cast<char>(peek(1))) < 16)) {
    real = scan_based_part(begin);
  } else if (accept('.')) {
    real = true;
    scan_digits(10, false);
  }
  scan_exponent(real);
  if (letter_length() != 0 && !options_.relaxed) {
    error(at_, "a space must separate a number from the word after it (--relaxed allows this)");
  }
  return real ? Tok::Real : Tok::Integer;
}

// The length of the base specifier at the cursor if a quotation mark follows it, or 0.
size_t Lexer::base_specifier_length() const {
  const int first = peek() | 0x20;
  const size_t sign = first == 'u' || first == 's' ? 1 : 0;
  const int base = peek(sign) | 0x20;
  if (base != 'b' && base != 'o' && base != 'x' && first != 'd') return 0;
  return peek(sign + 1) == '"' || peek(sign + 1) == '%' ? sign + 1 : 0;
}

Tok Lexer::scan_bit_string(uint32_t begin) {
  const int base = peek() | 0x20;
  const unsigned radix = base == 'b' ? 2 : base == 'o' ? 8 : base == 'x' ? 16 : 0;
  bool classic = at_ == begin && radix != 0;
  at_ += base_specifier_length();
  const uint32_t quote = at_;
  if (scan_string() != Tok::String) return Tok::Invalid;
  for (const char c : text_.substr(quote + 1, at_ - quote - 2)) classic &= c == '_' || digit_value(c) < radix;
  if (!classic) require_2008(begin, "a bit-string literal with a length, a sign, base D or other characters");
  return Tok::BitString;
}

// An unclosed string is an Invalid token, which the parser reports.
Tok Lexer::scan_string() {
  const char quote = text_[at_++];
  while (peek() != '\n' && at_ < text_.size()) {
    if (accept(quote)) {
      if (!accept(quote)) return Tok::String;
      continue;
    }
    if (is_control(peek()) && !(options_.relaxed && peek() == '\t')) {
      error(at_, "a string cannot hold a tab or another control character");
    } else if (peek() == '"') {
      error(at_, "a string between percent signs cannot hold a quotation mark");
    }
    ++at_;
  }
  return Tok::Invalid;
}

Tok Lexer::scan_tick() {
  ++at_;
  if (ends_prefix(previous_) || is_control(peek())) return Tok::Tick;
  const size_t length = (peek() == 0xC2 || peek() == 0xC3) && is_continuation(peek(1)) ? 2 : 1;
  if (peek(length) != '\'') return Tok::Tick;
  at_ += length + 1;
  return Tok::Character;
}

Tok Lexer::scan_question() {
  require_2008(at_ - 1, "an operator or statement with '?'");
  if (accept('?')) return Tok::Condition;
  if (accept('=')) return Tok::MatchEqual;
  if (accept('<')) return accept('=') ? Tok::MatchLessEqual : Tok::MatchLess;
  if (accept('>')) return accept('=') ? Tok::MatchGreaterEqual : Tok::MatchGreater;
  if (peek() != '/' || peek(1) != '=') return Tok::Question;
  at_ += 2;
  return Tok::MatchNotEqual;
}

Tok Lexer::scan_delimiter() {
  switch (text_[at_++]) {
    // clang-format off
    case '(': return Tok::LeftParen;
    case ')': return Tok::RightParen;
    case '[': return Tok::LeftBracket;
    case ']': return Tok::RightBracket;
    case ',': return Tok::Comma;
    case ';': return Tok::Semicolon;
    case '.': return Tok::Dot;
    case '|': return Tok::Bar;
    case '!': return accept('=') ? Tok::Invalid : Tok::Bar;
    case '+': return Tok::Plus;
    case '-': return Tok::Minus;
    case '&': return Tok::Ampersand;
    case '@': return Tok::At;
    case '^': return Tok::Caret;
    case '?': return scan_question();
    case ':': return accept('=') ? Tok::Assign : Tok::Colon;
    case '=': return accept('>') ? Tok::Arrow : accept('=') ? Tok::Invalid : Tok::Equal;
    case '*': return accept('*') ? Tok::Power : Tok::Star;
    case '/': return accept('=') ? Tok::NotEqual : Tok::Slash;
    case '>': return accept('=') ? Tok::GreaterEqual : accept('>') ? Tok::DoubleGreater : Tok::Greater;
    case '<': return accept('=') ? Tok::LessEqual : accept('>') ? Tok::Box
                   : accept('<') ? Tok::DoubleLess : Tok::Less;
    // clang-format on
    default:
      while (is_continuation(peek())) ++at_;
      return Tok::Invalid;
  }
}

}  // namespace vcomp::syntax
