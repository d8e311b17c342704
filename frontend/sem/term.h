// Overload resolution in two passes (LRM 12.5). probe() works upwards and finds what an expression or name
// could mean; resolve() works downwards and builds the meaning that the context picks. Each visits a node
// once.
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

/// One possible meaning of an overloaded term.
struct Reading {
  const Type* type = nullptr;  ///< Null for a procedure call.
  Symbol* symbol = nullptr;    ///< The literal or subprogram; null if it is a suffix on the prefix's value.
  unsigned prefix = 0;         ///< That value, among the readings of the prefix.
  unsigned cost = 0;           ///< Counts implicit conversions, which apply only when nothing else fits.
};

struct Term {
  enum class Form : uint8_t {
    Invalid,
    Value,       ///< `expr`, whatever the context.
    Overloaded,  ///< One of `readings`.
    Contextual,  ///< A string literal, aggregate, allocator or null, which takes its type from the context.
    Type,
    Range,
    Named,  ///< Any other named entity.
    Open,
  };
  Form form = Form::Invalid;
  bool parenthesized = false;
  bool is_operator = false;
  const Node* node = nullptr;
  const Expr* expr = nullptr;  ///< With `symbols`, the protected object whose methods they are.
  const Type* type = nullptr;  ///< Of a Type, or what an allocator allocates.
  const Range* range = nullptr;
  Symbols symbols;  ///< What a simple or expanded name denotes.
  std::vector<Reading> readings;
  std::vector<Term> operands;  ///< Of an operator; or a prefix, then the actuals that follow it.

  [[nodiscard]] bool is(Form other) const { return form == other; }
  [[nodiscard]] bool invalid() const { return form == Form::Invalid; }
  /// The named entity, if it is just one.
  [[nodiscard]] Symbol* symbol() const { return symbols.size() == 1 ? symbols[0] : nullptr; }
};

using Form = Term::Form;

/// What the context does with an expression.
struct Usage {
  bool read = true;
  bool bounded = false;  ///< It supplies index ranges even if the expected subtype has none.
  bool exact = false;    ///< A literal may exceed its type, because it is about to be folded.
};

using TypeFilter = bool (*)(const Type*);

Term value_term(const Node& node, const Expr* expr);
Term type_term(const Node& node, const Type* type);
Term range_term(const Node& node, const Range* range);
inline Term invalid_term(const Node& node) { return {.node = &node}; }

// expressions.cpp
Term probe(Scope& scope, const Node& node);
const Expr* analyse_expression(Scope& scope, const Node& node, const Type* expected, Usage usage = {});
/// Null for no node.
const Expr* analyse_optional(Scope& scope, const Node* node, const Type* expected);
const Expr* analyse_condition(Scope& scope, const Node* node);
const Expr* make_integer(const Scope& scope, Loc loc, const Type* type, int64_t value);
const Expr* make_real(const Scope& scope, Loc loc, const Type* type, double value);
const Expr* make_reference(const Scope& scope, Loc loc, const Object& object);
/// `type` is an array of characters, of any number of dimensions.
const Expr* make_string(const Scope& scope, Loc loc, const Type* type, std::string_view characters);

// resolution.cpp
/// The cost of giving `term` the type `type`, if it can have it.
std::optional<unsigned> fit(const Term& term, const Type* type);
/// With no `expected` type, the term must decide its own.
const Expr* resolve(Scope& scope, Term& term, const Type* expected, Usage usage = {});
/// Picks among the types that pass `filter`. The caller still checks the result's type.
const Expr* resolve_among(Scope& scope, Term& term, TypeFilter filter, Usage usage = {});
/// Null if no reading is a procedure call.
const Expr* resolve_procedure(Scope& scope, Term& term);
/// Reports an integer literal that its type cannot hold.
const Expr* check_literal(const Scope& scope, const Expr* value);
const Expr* build_reading(Scope& scope, Term& term, const Reading& reading);
/// Builds a term that has just one reading, so that its operands can be dropped.
Term settle(Scope& scope, Term term);
/// The type of a term, or what it is, for messages.
std::string describe(const Term& term);

// names.cpp
Term probe_name(Scope& scope, const Node& node);
Term select_suffix(Scope& scope, Term prefix, const Node& selected);
/// `operands` holds the prefix, then the actuals.
Term apply_suffix(Scope& scope, std::vector<Term> operands, const Node& apply);
/// Probes the actuals too.
Term apply_suffix(Scope& scope, Term prefix, const Node& apply);
/// Builds the suffix of `term` on the value of its prefix.
const Expr* build_suffix(Scope& scope, Term& term, const Expr* prefix);
/// Follows an access value; leaves any other as it is.
const Expr* implicit_dereference(Scope& scope, const Expr* value);
/// The symbol of a name that must be of this kind, such as "a component"; null after an error.
Symbol* analyse_named(Scope& scope, const Node& name, SymbolKind kind, std::string_view what);
/// The literal or subprogram among `symbols` that fits; null after an error.
Symbol* match_signature(Scope& scope, Symbols symbols, const Node& signature, const Node& name);

// calls.cpp
std::span<Term> actuals_of(Term& term);
/// The Association nodes; an operator has none.
Nodes elements_of(const Term& term);
/// The cost of calling `callee` with the term's actuals, if it takes them.
std::optional<unsigned> fit_call(Term& term, const Symbol& callee);
/// Adds a reading for each of `callees` that takes the term's actuals.
void add_call_readings(Term& term, Symbols callees);
Term probe_operator(Scope& scope, const Node& node, std::string_view symbol, std::vector<Term> operands);
const Expr* build_call(Scope& scope, Term& term, Symbol& callee);
/// Null after an error.
const Call* analyse_procedure_call(Scope& scope, Term term);

// call_errors.cpp
void report_no_overload(Scope& scope, Term& term, Symbols callees, std::string_view name);

// aggregates.cpp
const Expr* build_aggregate(Scope& scope, const Node& node, const Type* type, Usage usage);

// attributes.cpp
/// `apply` is the Apply node around the attribute, if any.
Term probe_attribute(Scope& scope, const Node& node, const Node* apply);

// path_names.cpp
const Expr* make_path_attribute(Scope& scope, Loc loc, const Symbol& symbol, Predefined which);
Term probe_external(Scope& scope, const Node& node);

}  // namespace vcomp::sem
