// The base class of the generated parser: it connects ANTLR's code to the lexer and the tree builder, and
// reports and recovers from syntax errors.
#pragma once

#include <string>

#include "Parser.h"
#include "ParserRuleContext.h"
#include "RecognitionException.h"
#include "Vocabulary.h"
#include "atn/ATN.h"
#include "atn/ATNDeserializer.h"
#include "atn/ATNState.h"
#include "atn/ParserATNSimulator.h"
#include "dfa/DFA.h"
#include "frontend/syntax/builder.h"

namespace vcomp::syntax {

// The grammar is LL(1) and its actions build the tree, so the generated rules need neither prediction, token
// objects nor a parse tree. The members with ANTLR's spelling below hide those of antlr4::Parser that the
// rules use, and allocate nothing. The ATN is loaded only to word an error.
class ParserBase : public antlr4::Parser, public TreeBuilder {
 public:
  explicit ParserBase(antlr4::TokenStream* unused) : antlr4::Parser(unused) {}

  bool more_units() const { return next_.type != Tok::EndOfFile && !diagnostics_->limit_reached(); }

 protected:
  // The state to return to if a construct is abandoned.
  struct Checkpoint {
    size_t depth;
    size_t values;
    int parentheses;
  };
  Checkpoint checkpoint() const { return {depth_, values_.size(), parentheses_}; }

  // Each skips the rest of a construct, or throws to leave the one around it.
  void recover_unit(const Checkpoint& start);
  void recover_item(const Checkpoint& start, Abandon abandon);
  void recover_interface(const Checkpoint& start, Abandon abandon);
  void recover_condition(const Checkpoint& start, Abandon abandon);

  [[noreturn]] void reject_stray_identifier();
  // Supplies the semicolon that is missing if the next line starts another port or element.
  void check_next_declaration();

  virtual void load_atn() const = 0;

  // NOLINTBEGIN(readability-identifier-naming)
  struct NoViableAltException : Abandon {
    explicit NoViableAltException(ParserBase* parser) { parser->report_no_alternative(); }
  };
  struct NoContexts {
    template <typename Context, typename... Arguments>
    static Context* createInstance(const Arguments&... /*unused*/) {
      return nullptr;
    }
  };
  struct Input {
    const Token* next;
    const Input* operator->() const { return this; }
    size_t LA(int /*one*/) const {
      return next->type == Tok::EndOfFile ? EOF : static_cast<size_t>(next->type);
    }
  };
  struct ErrorHandler {
    const ErrorHandler* operator->() const { return this; }
    static void sync(ParserBase* /*unused*/) {}
    static void reportMatch(ParserBase* /*unused*/) {}
    [[noreturn]] static void recoverInline(ParserBase* parser) { throw NoViableAltException(parser); }
    [[noreturn]] static void reportError(ParserBase* parser, const std::exception& /*unused*/) {
      recoverInline(parser);
    }
    static void recover(ParserBase* /*unused*/, const std::exception_ptr& /*unused*/) {}
  };
  struct NoAction {
    ~NoAction() {}  // NOLINT(modernize-use-equals-default): keeps the generated variable from being "unused"
  };

  template <typename Action>
  static NoAction finally(const Action& /*exit_rule*/) {
    return {};
  }
  void enterRule(antlr4::ParserRuleContext* /*unused*/, size_t /*state*/, size_t /*rule*/) final {}
  void enterOuterAlt(antlr4::ParserRuleContext* /*unused*/, size_t /*alternative*/) final {}
  size_t getState() const final { return state_; }
  void setState(size_t state) { state_ = state; }
  antlr4::Token* consume() final { return advance(), nullptr; }
  antlr4::Token* match(size_t type) final {
    if (static_cast<size_t>(next_.type) == type) return consume();
    return repair(static_cast<Tok>(type)), nullptr;
  }

  NoContexts _tracker;
  Input _input{&next_};
  ErrorHandler _errHandler;
  // NOLINTEND(readability-identifier-naming)

 private:
  void repair(Tok expected);
  bool skip_to(Tok wanted);
  void rewind(const Checkpoint& start);
  bool at_unit_start() const;

  void report_mismatch(Tok expected);
  void report_no_alternative();
  // Gives whether the message was printed, so that a note may follow.
  bool report(const std::string& expected, bool after_last_token);
  std::string special_message();
  bool item_is_psl();
  std::string current_rule() const;
  Token peek_after(const Token& token) const { return lexer_.scout(token.end).next(); }

  size_t state_ = 0;
  size_t quiet_until_ = 0;  // an error before this many tokens are read follows from the last one
};

}  // namespace vcomp::syntax
