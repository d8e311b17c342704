// The checks of TreeBuilder: rules of syntax that give better messages here than as productions.
#include "frontend/syntax/builder.h"

namespace vcomp::syntax {
namespace {

bool is_name_kind(Kind kind) { return kind >= Kind::Identifier && kind <= Kind::External; }

bool has_flag(const NodeFields& fields, Flag flag) {
  return (fields.flags & static_cast<uint16_t>(flag)) != 0;
}

}  // namespace

void TreeBuilder::needs_2008(const char* what) {
  if (options_.standard < Standard::Vhdl08)
    error(loc(last_), std::string(what) + " needs VHDL-2008 (--std=08)");
}

void TreeBuilder::sequential_needs_2008(const char* what) {
  if (options_.standard < Standard::Vhdl08 && item().role == Role::Sequential) needs_2008(what);
}

void TreeBuilder::only_in(Role role, const char* what) {
  if (item().role == role) return;
  error(loc(last_),
        std::string(what) + (role == Role::Sequential ? " is allowed only in a process or subprogram"
                                                      : " is not allowed in a process or subprogram"));
}

void TreeBuilder::needs_label(const char* what) {
  if (top().text.empty()) error(top().fields.loc, std::string(what) + " needs a label");
}

void TreeBuilder::check_closing_name() {
  // A record, physical or protected definition closes with the name of its type.
  const Frame& frame = top().text.empty() && item().role == Role::Declaration ? item() : top();
  const std::string closing = designator_of(spelling(last_));
  if (closing == frame.text) return;
  if (frame.text.empty()) {
    error(loc(last_), "'" + closing + "' closes a statement that has no label");
  } else {
    error(loc(last_), "'" + closing + "' does not match the name '" + frame.text + "' that it closes");
  }
  diagnostics_->note({file_, frame.begin}, "it starts here");
}

void TreeBuilder::check_closing_kind() {
  const bool function = open_child(0)->has(Flag::Function);
  if (function != (last_.type == Tok::Function)) {
    error(loc(last_), function ? "a function cannot close with 'end procedure'"
                               : "a procedure cannot close with 'end function'");
  }
}

void TreeBuilder::check_closing_postponed() {
  if (!has_flag(top().fields, Flag::Postponed))
    error(loc(last_), "this process does not start with 'postponed'");
}

void TreeBuilder::check_closing_question() {
  const bool matching = has_flag(top().fields, Flag::Matching);
  if (matching == (last_.type == Tok::Question) || (matching && options_.relaxed)) return;
  error(loc(last_),
        matching ? "'case?' must close with 'end case?'" : "only 'case?' closes with 'end case?'");
}

void TreeBuilder::check_operator_symbol() {
  const std::string_view text = spelling(last_);
  if (operator_symbol(text.substr(1, text.size() - 2)).empty()) {
    error(loc(last_), std::string(text) + " is not an operator symbol");
  } else if (text[1] == '?') {
    needs_2008("an operator with '?'");
  }
}

void TreeBuilder::check_signal_kind() {
  if (top().fields.object_class != ObjectClass::Signal) error(loc(last_), "only a signal can be guarded");
}

void TreeBuilder::check_subprogram() {
  const Node& specification = *value();
  const bool function = specification.has(Flag::Function);
  if (function && !specification.child(3)) {
    error({file_, last_.end}, "expected 'return' and the type of the function's result");
  } else if (!function && specification.child(3)) {
    error(start_of(*specification.child(3)), "a procedure cannot have a return type");
  } else if (!function && specification.text().starts_with('"')) {
    error(specification.loc(), "a procedure cannot be named by an operator symbol");
  }
}

void TreeBuilder::check_has_condition() {
  if (!value()->child(1)) error(loc(last_), "expected 'when' and a condition before 'else'");
}

void TreeBuilder::check_value_is(Kind kind, const char* what) {
  if (!value()->is(kind)) error(start_of(*value()), std::string("expected ") + what);
}

void TreeBuilder::check_value_is_range() {
  const Kind kind = value()->kind();
  if (kind == Kind::Range || kind == Kind::SubtypeIndication || kind == Kind::UnboundedIndex) return;
  if (!is_name_kind(kind)) error(start_of(*value()), "expected a range, such as `0 to 7` or `7 downto 0`");
}

void TreeBuilder::check_value_is_name() { as_name(values_.back()); }

void TreeBuilder::as_name(NodeRef& ref) {
  const Node& node = *arena_.get(ref);
  if (is_name_kind(node.kind())) return;
  if (!node.is(Kind::String)) return error(start_of(node), "expected a name");
  const std::string symbol = operator_symbol(node.text());
  if (symbol.empty())
    return error(node.loc(), "this string is not an operator symbol, so it cannot be a name");
  ref = arena_.add(Kind::Operator, {node.loc()}, symbol, {});
}

}  // namespace vcomp::syntax
