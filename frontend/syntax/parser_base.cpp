// Syntax errors: their wording, and recovery from them.
//
// A simple declaration or statement is skipped to its semicolon, a port to its end, and a condition to the
// word that follows it. Any other error leaves the nesting in doubt, so the rest of the design unit is
// skipped.
#include "frontend/syntax/parser_base.h"

#include <algorithm>
#include <initializer_list>

namespace vcomp::syntax {
namespace {

template <typename T>
bool one_of(const T& value, std::initializer_list<std::type_identity_t<T>> set) {
  return std::find(set.begin(), set.end(), value) != set.end();
}

bool ends_header(Tok type) { return one_of(type, {Tok::Then, Tok::Is, Tok::Loop, Tok::Generate}); }

bool is_boundary(Tok type) {
  return one_of(type, {Tok::EndOfFile, Tok::Begin, Tok::End, Tok::EndFor, Tok::EndGenerate, Tok::Elsif});
}

std::string invalid_token_message(std::string_view text) {
  if (text == "==") return "VHDL writes equality as '='";
  if (text == "!=") return "VHDL writes inequality as '/='";
  if (text.find_first_of("\"%") != std::string_view::npos) return "this string is not closed on its line";
  const auto byte = static_cast<uint8_t>(text[0]);
  if (byte < ' ' || byte == 0x7F) return "unexpected control character (code " + std::to_string(byte) + ")";
  return "unexpected character '" + std::string(text.substr(0, 4)) + "'";
}

// What a rule of the grammar is called in messages, where a list of its first tokens would not help.
std::string rule_description(std::string_view rule) {
  if (rule == "libraryUnit") return "an entity, architecture, package, configuration or context";
  if (rule == "interfaceDeclaration") return "the declaration of a port, generic or parameter";
  if (rule == "typeDefinition") return "a type definition";
  if (rule == "subtypeIndication") return "a type";
  if (rule == "entityClass") return "an entity class, such as 'signal'";
  if (rule == "name" || rule == "target") return "a name";
  if (rule == "sequentialStatement" || rule == "concurrentStatement") return "a statement";
  if (rule == "binding") return "'use entity', 'use configuration', 'use open' or a map";
  if (rule == "namedSequential") return "'<=', ':=' or ';'";
  if (rule == "namedConcurrent") return "'<=', 'port map' or ';'";
  return "";
}

std::string list_alternatives(const std::vector<ssize_t>& types) {
  std::vector<std::string> names;
  for (const ssize_t type : types) {
    if (type <= 0) continue;
    if (static_cast<Tok>(type) == Tok::BitString) return "an expression";
    names.push_back(describe(static_cast<Tok>(type)));
  }
  constexpr size_t kMostShown = 7;
  if (names.size() > kMostShown) return "";
  std::string text;
  for (size_t i = 0; i < names.size(); ++i)
    text += (i == 0 ? "" : i + 1 < names.size() ? ", " : " or ") + names[i];
  return text;
}

}  // namespace

std::string ParserBase::current_rule() const {
  load_atn();
  return getRuleNames()[getATN().states[state_]->ruleIndex];
}

// PSL's words are not reserved, since much VHDL uses them as names. They count once an item fails to parse.
bool ParserBase::item_is_psl() {
  if (item().role == Role::Sequential || item().role == Role::Interface) return false;
  Lexer lexer = lexer_.scout(item().compound || item().role == Role::Unit ? next_.begin : item().begin);
  Token token = lexer.next();
  if (token.type == Tok::Identifier && peek_after(token).type == Tok::Colon) {
    lexer.next();
    token = lexer.next();
  }
  const std::string first = designator_of(spelling(token));
  if (one_of(first, {"assume", "assume_guarantee", "cover", "default", "fairness", "property", "restrict",
                     "restrict_guarantee", "sequence", "strong", "vmode", "vprop", "vunit"})) {
    return peek_after(token).type != Tok::LessEqual;
  }
  if (token.type != Tok::Assert) return false;
  for (; token.type != Tok::Semicolon && token.type != Tok::EndOfFile; token = lexer.next()) {
    const std::string word = designator_of(spelling(token));
    const bool implication = word == "-" && spelling(peek_after(token)) == ">";
    if (implication ||
        one_of(word, {"always", "never", "eventually", "next", "until", "before", "abort", "{", "@"}))
      return true;
  }
  return false;
}

// A message for the cause of the error, where the tokens show it; otherwise empty.
std::string ParserBase::special_message() {
  if (item_is_psl()) return "PSL is not supported";
  if (next_.type == Tok::Invalid) return invalid_token_message(spelling(next_));
  for (const Token& token : {next_, last_}) {
    const ReservedWord* word = find_reserved_word(spelling(token));
    if (word && word->since > options_.standard) {
      return "'" + std::string(word->spelling) + "' needs " +
             (word->since == Standard::Vhdl02 ? "VHDL-2002 (--std=02)" : "VHDL-2008 (--std=08)");
    }
  }
  const bool after_operator = (last_.type >= Tok::Plus && last_.type <= Tok::Power) ||
                              one_of(last_.type, {Tok::Mod, Tok::Rem, Tok::Abs, Tok::Not});
  if (after_operator && one_of(next_.type, {Tok::Plus, Tok::Minus, Tok::Not, Tok::Abs})) {
    return "'" + std::string(spelling(next_)) + "' cannot follow '" + std::string(spelling(last_)) +
           "'; put it and its operand in parentheses";
  }
  const bool sequential = one_of(next_.type, {Tok::Return, Tok::Wait, Tok::Next, Tok::Exit, Tok::Report,
                                              Tok::While, Tok::Loop, Tok::Null});
  if (sequential && one_of(last_.type, {Tok::Semicolon, Tok::Begin, Tok::Colon, Tok::Generate})) {
    return describe(next_.type) + " is allowed only among the statements of a process or subprogram";
  }
  if (one_of(last_.type, {Tok::Semicolon, Tok::Begin}) &&
      one_of(next_.type, {Tok::Signal, Tok::Variable, Tok::Constant, Tok::Type, Tok::Subtype, Tok::Alias})) {
    return "a declaration cannot stand here; declarations come before 'begin'";
  }
  if (next_.type == Tok::RightParen && one_of(last_.type, {Tok::Semicolon, Tok::Comma})) {
    return "the last item of a list has no " + describe(last_.type) + " after it";
  }
  return "";
}

bool ParserBase::report(const std::string& expected, bool after_last_token) {
  const bool follows_from_last = tokens_read_ < quiet_until_;
  quiet_until_ = tokens_read_ + 2;
  if (follows_from_last) return false;

  if (std::string message = special_message(); !message.empty()) {
    error(loc(next_), std::move(message));
    return false;
  }
  if (after_last_token) {
    error({file_, last_.end}, "expected " + expected);
    return true;
  }
  constexpr size_t kLongestQuote = 40;
  const bool at_end = next_.type == Tok::EndOfFile;
  const ReservedWord* word = find_reserved_word(spelling(next_));
  std::string found = at_end ? describe(next_.type) : std::string(spelling(next_).substr(0, kLongestQuote));
  if (next_.type == Tok::EndFor || next_.type == Tok::EndGenerate) {
    found = describe(next_.type);
  } else if (!at_end && next_.type != Tok::String && next_.type != Tok::Character) {
    found = "'" + found + "'";
  }
  if (word && expected == describe(Tok::Identifier)) found = "the reserved word " + found;
  const Loc where{file_, at_end ? last_.end : next_.begin};
  diagnostics_->error(where,
                      expected.empty() ? "unexpected " + found : "expected " + expected + ", found " + found,
                      {where, {file_, at_end ? last_.end : next_.end}});
  if (word && word->since > Standard::Vhdl93) {
    diagnostics_->note({}, "'" + std::string(word->spelling) + "' is not reserved in VHDL-93 (--std=93)");
  }
  return true;
}

void ParserBase::report_no_alternative() {
  std::string rule = current_rule();
  if (last_.type == Tok::Identifier && rule == "sequentialStatement") rule = "namedSequential";
  if (last_.type == Tok::Identifier && rule == "concurrentStatement") rule = "namedConcurrent";
  std::string expected = rule_description(rule);
  if (expected.empty()) expected = list_alternatives(getATN().nextTokens(getATN().states[state_]).toList());
  report(expected, false);
}

void ParserBase::report_mismatch(Tok expected) {
  std::string text = describe(expected);
  const bool closes = one_of(expected, {Tok::End, Tok::EndFor, Tok::EndGenerate});
  if (last_.type == Tok::End && expected != Tok::Semicolon) text += " after 'end'";
  if (expected == Tok::Begin) text = "a declaration or 'begin'";
  if (expected == Tok::RightParen) text = current_rule() == "interfaceList" ? "';' or ')'" : "',' or ')'";
  const bool forgotten = next_.starts_line && next_.type != Tok::EndOfFile &&
                         (expected == Tok::Semicolon || ends_header(expected));
  if (!report(text, forgotten)) return;
  if (expected == Tok::Generate && one_of(next_.type, {Tok::Then, Tok::Is, Tok::Loop})) {
    diagnostics_->note({}, "'if', 'case' and loop statements are allowed only in a process or subprogram");
  } else if (closes && next_.type == Tok::For) {
    diagnostics_->note({},
                       "a generate statement needs a label, and a loop must be in a process or subprogram");
  } else if (closes || last_.type == Tok::End) {
    diagnostics_->note({file_, item().begin}, "the construct that is still open starts here");
  }
}

// Moves to the next `wanted` token if one comes before the statement ends.
bool ParserBase::skip_to(Tok wanted) {
  Lexer ahead = lexer_.scout(next_.begin);
  Token token = ahead.next();
  while (token.type != wanted && token.type != Tok::Semicolon && !is_boundary(token.type))
    token = ahead.next();
  if (token.type != wanted) return false;
  while (next_.begin < token.begin) advance();
  return true;
}

// Carries on as if `expected` were there, where that is safe.
void ParserBase::repair(Tok expected) {
  report_mismatch(expected);
  if (ends_header(expected) && !next_.starts_line && skip_to(expected)) return advance();
  const bool forgotten = expected == Tok::Semicolon || ends_header(expected);
  if (!forgotten || !next_.starts_line || next_.type == Tok::EndOfFile) throw Abandon{};
}

void ParserBase::check_next_declaration() {
  if (next_.type != Tok::Identifier || !next_.starts_line) return;
  if (!one_of(peek_after(next_).type, {Tok::Colon, Tok::Comma})) return;
  report("';'", true);
  lexer_.seek(next_.begin);
  next_ = {Tok::Semicolon, false, last_.end, last_.end};
}

// Two identifiers in a row look like a misspelt declaration. Anything else suggests that `begin` is missing.
void ParserBase::reject_stray_identifier() {
  const bool misspelt = peek_after(next_).type == Tok::Identifier;
  report("a declaration, 'begin' or 'end'", false);
  const bool recoverable = misspelt || item_is_psl();
  advance();
  throw Abandon{!recoverable};
}

void ParserBase::rewind(const Checkpoint& start) {
  depth_ = start.depth;
  values_.resize(start.values);
}

// Only at the margin, where a nested package or an instance seldom starts.
bool ParserBase::at_unit_start() const {
  if (last_.type != Tok::Semicolon || !next_.starts_line) return false;
  if (next_.type == Tok::Package)
    return spelling({Tok::Invalid, false, next_.begin - 1, next_.begin}) == "\n";
  return one_of(next_.type,
                {Tok::Library, Tok::Entity, Tok::Architecture, Tok::Configuration, Tok::ContextDeclaration});
}

void ParserBase::recover_unit(const Checkpoint& start) {
  const uint32_t begin = frames_[start.depth].begin;
  rewind(start);
  while (next_.type != Tok::EndOfFile && (next_.begin == begin || !at_unit_start())) advance();
  errors_before_unit_ = diagnostics_->error_count();
}

void ParserBase::recover_item(const Checkpoint& start, Abandon abandon) {
  if (abandon.whole_unit || frames_[start.depth].compound || diagnostics_->limit_reached())
    throw Abandon{true};
  rewind(start);
  // Braces hold the semicolons of a PSL sequence.
  for (int braces = 0; (next_.type != Tok::Semicolon || braces > 0) && !is_boundary(next_.type); advance()) {
    // An unclosed string has swallowed the semicolon.
    if (last_.type == Tok::Invalid && next_.starts_line && spelling(last_).ends_with(';')) return;
    // A misspelt word hid the start of a compound statement.
    if (ends_header(next_.type) && next_.type != Tok::Is) throw Abandon{true};
    braces += (spelling(next_) == "{") - (spelling(next_) == "}");
  }
  if (next_.type == Tok::Semicolon) {
    advance();
  } else {
    quiet_until_ = tokens_read_ + 2;
  }
}

void ParserBase::recover_interface(const Checkpoint& start, Abandon abandon) {
  if (abandon.whole_unit || diagnostics_->limit_reached()) throw Abandon{true};
  rewind(start);
  while (next_.type != Tok::Semicolon &&
         (next_.type != Tok::RightParen || parentheses_ != start.parentheses)) {
    if (is_boundary(next_.type)) throw Abandon{true};
    advance();
  }
  quiet_until_ = tokens_read_ + 2;
}

void ParserBase::recover_condition(const Checkpoint& start, Abandon abandon) {
  if (abandon.whole_unit) throw Abandon{true};
  rewind(start);
  for (; !ends_header(next_.type); advance()) {
    if (next_.type == Tok::Semicolon || is_boundary(next_.type)) throw Abandon{true};
  }
  word(Kind::Null);
}

}  // namespace vcomp::syntax
