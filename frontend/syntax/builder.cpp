#include "frontend/syntax/builder.h"

#include <algorithm>

#include "frontend/syntax/literals.h"

namespace vcomp::syntax {

void TreeBuilder::start(const Sources& sources, FileId file, const ParseOptions& options,
                        Diagnostics& diagnostics) {
  const std::string_view text = sources.text(file);
  file_ = file;
  options_ = options;
  diagnostics_ = &diagnostics;
  errors_before_unit_ = diagnostics.error_count();
  lexer_ = Lexer(text, file, options, &diagnostics);
  // Enough for a dense netlist, so that the arena is seldom copied; pages that stay untouched cost nothing.
  arena_ = Arena(text.size() * 3);
  advance();
  open();
}

Tree TreeBuilder::finish() {
  return arena_.finish(arena_.add(Kind::DesignFile, {Loc{file_, 0}}, "", values_));
}

void TreeBuilder::advance() {
  parentheses_ += (next_.type == Tok::LeftParen) - (next_.type == Tok::RightParen);
  ++tokens_read_;
  last_ = next_;
  next_ = lexer_.next();
}

void TreeBuilder::open() {
  const uint32_t nesting = depth_ == 0 ? 0 : top().nesting;
  if (depth_++ == frames_.size()) frames_.emplace_back();
  Frame& frame = top();
  frame.fields = {loc(next_)};
  frame.text.clear();
  frame.begin = next_.begin;
  frame.first_child = static_cast<uint32_t>(values_.size());
  frame.nesting = nesting;
  frame.role = Role::Part;
  frame.compound = false;
  frame.deferred = {};
}

void TreeBuilder::nest(Role role) {
  open();
  top().role = role;
  deepen();
}

void TreeBuilder::deepen() {
  if (++top().nesting > kMaxNesting) {
    error(loc(next_), "constructs are nested more than " + std::to_string(kMaxNesting) + " deep");
    throw Abandon{true};
  }
}

void TreeBuilder::wrap() {
  open();
  --top().first_child;
}

TreeBuilder::Frame& TreeBuilder::item() {
  size_t i = depth_ - 1;
  while (i > 0 && frames_[i].role == Role::Part) --i;
  return frames_[i];
}

void TreeBuilder::named() {
  Frame& frame = top();
  frame.fields.loc = loc(last_);
  append_designator(frame.text, spelling(last_));
  if (last_.type == Tok::String) {
    check_operator_symbol();
    frame.text.front() = frame.text.back() = '"';
  }
}

void TreeBuilder::named_operator() {
  top().text = '"';
  named();
  top().text += '"';
}

void TreeBuilder::named_like_value() {
  top().text = value()->text();
  top().fields.loc = value()->loc();
}

void TreeBuilder::named_by_value() {
  check_value_is(Kind::Identifier, "an identifier");
  named_like_value();
  values_.pop_back();
}

void TreeBuilder::at(size_t position) { values_.resize(top().first_child + position); }

void TreeBuilder::align(size_t position) {
  for (size_t count = child_count(); count < position; ++count) {
    values_.insert(values_.begin() + top().first_child, NodeRef{});
  }
}

void TreeBuilder::defer(size_t position) {
  top().deferred.at(position - 2) = values_.back();
  values_.pop_back();
}

void TreeBuilder::make(Kind kind) {
  const Frame& frame = top();
  const NodeRef node =
      arena_.add(kind, frame.fields, frame.text, std::span(values_).subspan(frame.first_child));
  if (node.depth >= kMaxTreeDepth) {
    error(frame.fields.loc, "this chain of operators or suffixes is more than " +
                                std::to_string(kMaxTreeDepth) + " long; split it");
    throw Abandon{true};
  }
  values_.resize(frame.first_child);
  values_.push_back(node);
  --depth_;
}

void TreeBuilder::list() {
  if (child_count() != 0) return make(Kind::List);
  values_.emplace_back();
  --depth_;
}

void TreeBuilder::leaf(Kind kind) {
  scratch_.clear();
  append_designator(scratch_, spelling(last_));
  values_.push_back(arena_.add(kind, {loc(last_)}, scratch_, {}));
}

void TreeBuilder::word(Kind kind) { values_.push_back(arena_.add(kind, {loc(last_)}, "", {})); }

void TreeBuilder::number(Kind kind) {
  scratch_.clear();
  append_designator(scratch_, spelling(last_));
  std::erase(scratch_, '_');
  std::replace(scratch_.begin(), scratch_.end(), ':', '#');
  values_.push_back(arena_.add(kind, {loc(last_)}, scratch_, {}));
}

void TreeBuilder::string_or_operator() {
  const std::string_view text = spelling(last_);
  scratch_.clear();
  for (size_t i = 1; i + 1 < text.size(); i += text[i] == text[0] ? 2 : 1) scratch_ += text[i];
  values_.push_back(arena_.add(Kind::String, {loc(last_)}, scratch_, {}));
  const Tok next = next_.type;
  if (next == Tok::LeftParen || next == Tok::Dot || next == Tok::Tick || next == Tok::AttributeBracket) {
    check_value_is_name();
  }
}

void TreeBuilder::bit_string() {
  BitString bits = expand_bit_string(spelling(last_));
  if (!bits.error.empty()) error(loc(last_), std::move(bits.error));
  values_.push_back(
      arena_.add(Kind::String, {loc(last_), static_cast<uint16_t>(Flag::BitString)}, bits.characters, {}));
}

void TreeBuilder::label_or_name() {
  if (next_.type == Tok::Colon) {
    named();
  } else {
    leaf(Kind::Identifier);
  }
}

void TreeBuilder::make_unit() {
  named_like_value();
  make(Kind::DesignUnit);
  if (diagnostics_->error_count() != errors_before_unit_) values_.pop_back();
  errors_before_unit_ = diagnostics_->error_count();
}

void TreeBuilder::make_assignment(Kind kind) {
  values_.push_back(top().deferred[0]);
  if (kind == Kind::SignalAssign) values_.push_back(top().deferred[1]);
  make(kind);
}

void TreeBuilder::make_association() {
  if (child_count() == 2) as_name(values_[top().first_child]);
  align(2);
  make(Kind::Association);
}

void TreeBuilder::make_element() {
  const bool choice_only =
      value()->is(Kind::Others) || value()->is(Kind::Range) || value()->is(Kind::SubtypeIndication);
  if (choice_only) error(loc(next_), "expected '=>' after this choice");
  align(2);
  make(Kind::Element);
}

// One positional element is an expression in parentheses (VHDL-2008, 9.3.3.1).
void TreeBuilder::make_aggregate() {
  if (child_count() != 1 || value()->child(0)) return make(Kind::Aggregate);
  values_.back() = arena_.child(values_.back(), 1);
  make(Kind::Parenthesized);
}

// VHDL-2008, 9.1: only one associative logical operator may repeat without parentheses.
void TreeBuilder::make_logical() {
  const std::string& right = top().text;
  const std::string_view left = open_child(0)->is(Kind::Binary) ? open_child(0)->text() : "";
  const bool associative = left == "\"and\"" || left == "\"or\"" || left == "\"xor\"" || left == "\"xnor\"";
  if (associative ? left != right : left == "\"nand\"" || left == "\"nor\"") {
    error(top().fields.loc, right + " cannot follow " + std::string(left) + " without parentheses");
  }
  make(Kind::Binary);
}

void TreeBuilder::make_suffixed(Kind kind, size_t size) {
  if (open_child(0)->is(Kind::Qualified)) {
    error(top().fields.loc, "a qualified expression is not a name, so it cannot be indexed or selected");
  }
  make(kind, size);
}

void TreeBuilder::make_allocator() {
  if (!value()->is(Kind::Qualified)) {
    wrap();
    top().fields.loc = start_of(*value());
    align(2);
    make(Kind::SubtypeIndication, 3);
  }
  make(Kind::Allocator);
}

void TreeBuilder::make_array() {
  const Nodes indexes = open_child(0)->children();
  for (const Node* index : indexes) {
    if (index->is(Kind::UnboundedIndex) != indexes[0]->is(Kind::UnboundedIndex)) {
      error(start_of(*index), "the indexes of an array must be all constrained or all `range <>`");
    }
  }
  make(Kind::ArrayDef);
}

// `default` is reserved only here, so that older designs may go on using it as a name.
void TreeBuilder::make_interface_package() {
  at(2);
  if (const Node* map = value(); map && map->size() == 1 && !map->child(0)->child(0)) {
    const Node& actual = *map->child(0)->child(1);
    if (actual.is(Kind::Identifier) && actual.text() == "default") {
      flag(Flag::Default);
      values_.back() = {};
    }
  }
  make(Kind::InterfacePackage);
}

void TreeBuilder::make_instance_or_call() {
  at(3);
  if (!open_child(1) && !open_child(2)) return make(Kind::Call, 1);
  needs_label("a component instance");
  if (top().fields.flags != 0) error(top().fields.loc, "a component instance cannot be postponed");
  make(Kind::Instance);
}

void TreeBuilder::make_range_subtype() {
  top().fields.loc = start_of(*open_child(0));
  align(3);
  make(Kind::SubtypeIndication);
}

// The text so far was read as a subprogram specification, which gives way to the instance.
void TreeBuilder::begin_subprogram_instance() {
  needs_2008("a subprogram instance");
  const Node& specification = *value();
  const bool plain = std::none_of(specification.children().begin(), specification.children().end(),
                                  [](const Node* child) { return child != nullptr; });
  if (!plain || specification.has(Flag::Pure) || specification.has(Flag::Impure)) {
    error(specification.loc(),
          "a subprogram instance is written `function NAME is new ...`, with no profile");
  }
  if (specification.has(Flag::Function)) flag(Flag::Function);
  values_.pop_back();
}

// In a generic map, what was read as an expression turns out to be a resolution indication.
void TreeBuilder::make_resolution_of_value() {
  size_t levels = 0;
  for (; value()->is(Kind::Parenthesized); ++levels) values_.back() = arena_.child(values_.back(), 0);
  check_value_is_name();
  for (; levels > 0; --levels) {
    const NodeRef element = values_.back();
    values_.back() = arena_.add(Kind::ArrayResolution, {value()->loc()}, "", {&element, 1});
  }
}

}  // namespace vcomp::syntax
