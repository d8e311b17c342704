// Literals, qualified expressions, allocators and conditions, and the probing of operands (LRM 9).
#include <algorithm>
#include <cmath>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"
#include "frontend/syntax/literals.h"

namespace vcomp::sem {
namespace {

const Expr* analyse_abstract_literal(Scope& scope, const Node& node) {
  if (node.is(Syntax::Real)) {
    const double value = syntax::real_value(node.text());
    if (!std::isfinite(value))
      return error(scope, node, {"this literal is too large for any floating-point type"});
    return make_real(scope, node.loc(), predefined(scope).universal_real, value);
  }
  const std::optional<int64_t> value = syntax::integer_value(node.text());
  if (!value) return error(scope, node, {"this literal is too large for any integer type"});
  return make_integer(scope, node.loc(), predefined(scope).universal_integer, *value);
}

const Expr* analyse_physical_literal(Scope& scope, const Node& node) {
  const Expr* count = analyse_abstract_literal(scope, *node.child(0));
  const Symbol* unit = analyse_named(scope, *node.child(1), SymbolKind::Unit, "a unit of a physical type");
  if (!unit || is_invalid(count)) return scope.session.invalid;
  int64_t value = 0;
  bool overflow = false;
  if (const auto* real = count->to<RealLiteral>()) {
    const double product = real->value * static_cast<double>(unit->value);
    overflow = product >= std::ldexp(1.0, std::numeric_limits<int64_t>::digits);
    if (!overflow) value = std::llround(product);
  } else {
    overflow = __builtin_mul_overflow(count->as<IntegerLiteral>().value, unit->value, &value);
  }
  if (overflow) return error(scope, node, {"this literal is too large for type ", unit->type});
  return make_integer(scope, node.loc(), unit->type, value);
}

const Expr* analyse_qualified(Scope& scope, const Node& node) {
  const Type* type = analyse_type_mark(scope, *node.child(0));
  const Expr* operand = analyse_expression(scope, *node.child(1), type);
  if (is_invalid(operand)) return operand;
  check_static_value(scope, operand, type);
  auto& qualified = make<Qualify>(scope, start_of(node));
  qualified.type = type;
  qualified.operand = operand;
  return &qualified;
}

Term probe_allocator(Scope& scope, const Node& node) {
  const Node& operand = *node.child(0);
  Term term{.form = Form::Contextual, .node = &node};
  if (operand.is(Syntax::Qualified)) {
    term.expr = analyse_qualified(scope, operand);
    term.type = term.expr->type;
  } else {
    term.type = analyse_subtype(scope, operand);
    if (!is_fully_constrained(term.type)) {
      error(scope, operand,
            {"an allocator needs a constrained subtype or an initial value, and ", term.type,
             " is not constrained"});
    } else if (operand.is(Syntax::SubtypeIndication) && operand.child(0)) {
      error(scope, operand, {"the subtype of an allocator cannot have a resolution function"});
    } else if (operand.is(Syntax::SubtypeIndication) && operand.child(2) && !scope.relaxed()) {
      error(scope, operand, {"the subtype of an allocator cannot have a range constraint"});
    }
  }
  return is_invalid(term.type) ? invalid_term(node) : std::move(term);
}

Term probe_operands(Scope& scope, const Node& node) {
  std::vector<Term> operands;
  operands.reserve(node.size());
  const std::string_view symbol = node.text();
  const bool short_circuit =
      symbol == "\"and\"" || symbol == "\"or\"" || symbol == "\"nand\"" || symbol == "\"nor\"";
  std::optional<Uncertain> uncertain;
  for (const Node* operand : node.children()) {
    operands.push_back(probe(scope, *operand));
    if (short_circuit) uncertain.emplace(scope);
  }
  if (!node.is(Syntax::Range)) return probe_operator(scope, node, node.text(), std::move(operands));
  if (operands[0].invalid() || operands[1].invalid()) return invalid_term(node);
  return {.form = Form::Range, .node = &node, .operands = std::move(operands)};
}

Term probe_parenthesized(Scope& scope, const Node& node) {
  Term term = probe(scope, *node.child(0));
  if (term.is(Form::Type) || term.is(Form::Range) || term.is(Form::Named)) {
    return value_term(node, resolve(scope, term, nullptr));
  }
  term.parenthesized = true;
  return term;
}

}  // namespace

Term value_term(const Node& node, const Expr* expr) {
  return is_invalid(expr) ? invalid_term(node) : Term{.form = Form::Value, .node = &node, .expr = expr};
}

Term type_term(const Node& node, const Type* type) {
  return is_invalid(type) ? invalid_term(node) : Term{.form = Form::Type, .node = &node, .type = type};
}

Term range_term(const Node& node, const Range* range) {
  return is_invalid(range->type) ? invalid_term(node)
                                 : Term{.form = Form::Range, .node = &node, .range = range};
}

Term probe(Scope& scope, const Node& node) {
  switch (node.kind()) {
    case Syntax::Integer:
    case Syntax::Real:
      return value_term(node, analyse_abstract_literal(scope, node));
    case Syntax::Physical:
      return value_term(node, analyse_physical_literal(scope, node));
    case Syntax::String:
    case Syntax::Null:
    case Syntax::Aggregate:
      return {.form = Form::Contextual, .node = &node};
    case Syntax::Allocator:
      return probe_allocator(scope, node);
    case Syntax::Qualified:
      return value_term(node, analyse_qualified(scope, node));
    case Syntax::Parenthesized:
      return probe_parenthesized(scope, node);
    case Syntax::Unary:
    case Syntax::Binary:
    case Syntax::Range:
      return probe_operands(scope, node);
    case Syntax::SubtypeIndication:
      return type_term(node, analyse_subtype(scope, node));
    case Syntax::Open:
      return {.form = Form::Open, .node = &node};
    default:
      return probe_name(scope, node);
  }
}

const Expr* analyse_expression(Scope& scope, const Node& node, const Type* expected, Usage usage) {
  Term term = probe(scope, node);
  return resolve(scope, term, expected, usage);
}

const Expr* analyse_optional(Scope& scope, const Node* node, const Type* expected) {
  return node ? analyse_expression(scope, *node, expected) : nullptr;
}

/// LRM 9.2.9.
const Expr* analyse_condition(Scope& scope, const Node* node) {
  if (!node) return nullptr;
  const Type* boolean = predefined(scope).boolean;
  Term term = probe(scope, *node);
  if (fit(term, boolean)) return resolve(scope, term, boolean);
  constexpr std::string_view kCondition = "\"??\"";
  const Symbols operators = scope.lookup(kCondition);
  const bool convertible = std::any_of(operators.begin(), operators.end(), [&](const Symbol* symbol) {
    return symbol->parameters().size() == 1 && fit(term, symbol->parameters()[0]->type);
  });
  if (!convertible || !scope.is_2008()) {
    const bool logic = term.is(Form::Value) &&
                       (is_std_ulogic(term.expr->type) || same_base(term.expr->type, predefined(scope).bit));
    const Expr* result = resolve(scope, term, boolean);
    if (logic && !scope.is_2008()) note(scope, {}, {"a condition of this type needs VHDL-2008 (--std=08)"});
    return result;
  }
  std::vector<Term> operands;
  operands.push_back(std::move(term));
  Term converted = probe_operator(scope, *node, kCondition, std::move(operands));
  return resolve(scope, converted, boolean);
}

const Expr* make_integer(const Scope& scope, Loc loc, const Type* type, int64_t value) {
  auto& literal = make<IntegerLiteral>(scope, loc);
  literal.type = type;
  literal.value = value;
  return &literal;
}

const Expr* make_real(const Scope& scope, Loc loc, const Type* type, double value) {
  auto& literal = make<RealLiteral>(scope, loc);
  literal.type = type;
  literal.value = value;
  return &literal;
}

const Expr* make_reference(const Scope& scope, Loc loc, const Object& object) {
  auto& reference = make<ObjectRef>(scope, loc);
  reference.type = object.type;
  reference.object = &object;
  return &reference;
}

const Expr* make_string(const Scope& scope, Loc loc, const Type* type, std::string_view characters) {
  const std::vector<int>& positions = type->element->base->character_positions;
  auto& literal = make<StringLiteral>(scope, loc);
  literal.type = type;
  literal.positions.reserve(characters.size());
  for (const char& character : characters) {
    const int position = positions[static_cast<unsigned char>(character)];
    if (position < 0) {
      return error(scope, loc,
                   {"'", std::string_view(&character, 1), "' is not a value of type ", type->element});
    }
    literal.positions.push_back(position);
  }
  return &literal;
}

}  // namespace vcomp::sem
