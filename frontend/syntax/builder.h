// Builds the syntax tree from the grammar's actions, and checks the rules that the grammar leaves open.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "frontend/syntax/arena.h"
#include "frontend/syntax/lexer.h"

namespace vcomp::syntax {

// Thrown once an error is reported, to leave the construct that has it.
struct Abandon {
  bool whole_unit = false;
};

// What a node under construction is, where checks and recovery need to know.
enum class Role : uint8_t { Part, Unit, Declaration, Interface, Sequential, Concurrent };

// A stack machine. open() starts a node, whatever is made next becomes its children, and make() completes it
// as a child of the node around it. "The last token" is the one just matched.
class TreeBuilder {
 public:
  void start(const Sources& sources, FileId file, const ParseOptions& options, Diagnostics& diagnostics);
  Tree finish();

 protected:
  struct Frame {
    NodeFields fields;
    std::string text;
    uint32_t begin = 0;        // the offset of its first token
    uint32_t first_child = 0;  // in values_
    uint32_t nesting = 0;
    Role role = Role::Part;
    bool compound = false;  // it has semicolons of its own, so recovery cannot just skip to the next
    std::array<NodeRef, 2> deferred;
  };

  void advance();

  // ---- Starting a node at the next token
  void open();
  // Also counts a level of nesting.
  void nest(Role role = Role::Part);
  // The value just made becomes its first child.
  void wrap();
  // Counts the open node as a level of nesting.
  void deepen();

  // ---- Describing the open node
  void named();           // after the last token, and located there
  void named_operator();  // likewise, as an operator symbol
  void named_by_value();  // after the identifier just made, which it uses up
  void named_like_value();
  void here() { top().fields.loc = loc(next_); }
  void at_value() { top().fields.loc = value()->loc(); }
  void flag(Flag flag) { top().fields.flags |= static_cast<uint16_t>(flag); }
  void set(Mode mode) { top().fields.mode = mode; }
  void set(ObjectClass object_class) { top().fields.object_class = object_class; }
  void compound() { top().compound = true; }
  // The next child is number `position`; those left out are null.
  void at(size_t position);
  // The children so far end before `position`; those left out at the front are null.
  void align(size_t position);
  // The value just made is child 2 or 3, though its text comes first.
  void defer(size_t position);

  // ---- Completing a node
  void make(Kind kind);
  void make(Kind kind, size_t size) { at(size), make(kind); }
  void list();
  void leaf(Kind kind);  // from the last token
  void word(Kind kind);  // likewise, without text
  void number(Kind kind);
  void string_or_operator();
  void bit_string();
  void label_or_name();
  void make_unit();
  void make_assignment(Kind kind);
  void make_association();
  void make_element();
  void make_aggregate();
  void make_logical();
  void make_suffixed(Kind kind, size_t size);
  void make_allocator();
  void make_array();
  void make_interface_package();
  void make_instance_or_call();
  void make_range_subtype();
  void begin_subprogram_instance();
  void make_resolution_of_value();

  // ---- Checks
  void error(Loc loc, std::string text) { diagnostics_->error(loc, std::move(text)); }
  void needs_2008(const char* what);
  void sequential_needs_2008(const char* what);
  void only_in(Role role, const char* what);
  void needs_label(const char* what);
  void check_closing_name();
  void check_closing_kind();
  void check_closing_postponed();
  void check_closing_question();
  void check_operator_symbol();
  void check_signal_kind();
  void check_subprogram();
  void check_has_condition();
  void check_value_is(Kind kind, const char* what);
  void check_value_is_range();
  // Also turns a String into an Operator.
  void check_value_is_name();

  Loc loc(const Token& token) const { return {file_, token.begin}; }
  std::string_view spelling(const Token& token) const { return lexer_.spelling(token); }
  Frame& top() { return frames_[depth_ - 1]; }
  size_t child_count() { return values_.size() - top().first_child; }
  const Node* value() const { return arena_.get(values_.back()); }
  const Node* open_child(size_t position) { return arena_.get(values_[top().first_child + position]); }
  // The innermost open node that is not a mere part.
  Frame& item();
  void as_name(NodeRef& ref);

  FileId file_ = 0;
  ParseOptions options_;
  Diagnostics* diagnostics_ = nullptr;
  Lexer lexer_{"", 0, {}, nullptr};
  Token last_;
  Token next_;
  size_t tokens_read_ = 0;
  int parentheses_ = 0;
  size_t errors_before_unit_ = 0;

  Arena arena_{0};
  std::vector<NodeRef> values_;
  std::vector<Frame> frames_;  // the first depth_ are open; the rest keep their strings' memory
  size_t depth_ = 0;
  std::string scratch_;
};

}  // namespace vcomp::syntax
