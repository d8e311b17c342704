// Literals, qualified expressions and allocators, and the choice among the readings of a term (LRM 9).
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

/// The standard converts only the leaves of a universal expression. Converting a result is the last resort.
constexpr unsigned kResultConversionCost = 1000;
constexpr size_t kMaxListedReadings = 8;

const Expr* make_real(const Scope& scope, Loc loc, const Type* type, double value) {
  auto& literal = make<RealLiteral>(scope, loc);
  literal.type = type;
  literal.value = value;
  return &literal;
}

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

bool converts_implicitly(const Type* from, const Type* to) {
  return from->universal && from->kind == to->kind && !to->universal;
}

std::optional<unsigned> fit_reading(const Reading& reading, const Type* type) {
  if (!reading.type) return std::nullopt;
  if (same_base(reading.type, type)) return reading.cost;
  if (converts_implicitly(reading.type, type)) return reading.cost + kResultConversionCost;
  return std::nullopt;
}

bool fits_context(const Term& term, const Type* type) {
  switch (term.node->kind()) {
    case Syntax::String:
      return is_string_like(type);
    case Syntax::Aggregate:
      return type->is_composite();
    case Syntax::Null:
      return is_access(type);
    default:
      return is_access(type) && same_base(type->element, term.type);
  }
}

const Expr* build_contextual(Scope& scope, const Term& term, const Type* type, Usage usage) {
  const Node& node = *term.node;
  if (node.is(Syntax::String)) return make_string(scope, node.loc(), type, node.text());
  if (node.is(Syntax::Aggregate)) return build_aggregate(scope, node, type, usage);
  if (node.is(Syntax::Null)) {
    auto& null = make<NullLiteral>(scope, node.loc());
    null.type = type;
    return &null;
  }
  auto& allocator = make<Allocate>(scope, node.loc());
  allocator.type = type;
  allocator.subtype = term.type;
  allocator.value = term.expr;
  return &allocator;
}

const Expr* report_mismatch(Scope& scope, const Term& term, const Type* expected) {
  if (term.is(Form::Overloaded) && term.symbol() && term.symbol()->type && term.readings.empty()) {
    return error(scope, *term.node,
                 {"this call of ", quote(term.symbol()->name), " has no arguments, but needs some"});
  }
  if (!expected) return error(scope, *term.node, {"expected a value, found ", describe(term)});
  error(scope, *term.node, {"expected type ", expected, ", found ", describe(term)});
  if (term.is(Form::Value) && term.expr->type->name == expected->name) {
    note(scope, expected->base->loc, {"these are different types of the same name; this one is expected"});
    note(scope, term.expr->type->base->loc, {"and this one is found"});
  } else if (term.is(Form::Value) && closely_related(scope, term.expr->type, expected)) {
    note(scope, {}, {"a conversion would fit: ", expected, "(...)"});
  }
  return scope.session.invalid;
}

const Expr* report_ambiguity(Scope& scope, const Term& term, const std::vector<const Reading*>& best) {
  const Symbol* named = best[0]->symbol;
  error(scope, *term.node,
        {named ? quote(named->name) : "this name",
         " is ambiguous here; a qualified expression such as type'(...) can decide"});
  for (const Reading* reading : std::span(best).first(std::min(best.size(), kMaxListedReadings))) {
    if (reading->symbol) {
      note(scope, reading->symbol->loc,
           {"it could be ", reading->symbol->name, " ", signature_of(*reading->symbol)});
    }
  }
  return scope.session.invalid;
}

/// Builds the cheapest reading; null if `cost_of` admits none.
template <class Cost>
const Expr* build_best(Scope& scope, Term& term, Cost cost_of) {
  std::vector<const Reading*> best;
  unsigned lowest = std::numeric_limits<unsigned>::max();
  for (const Reading& reading : term.readings) {
    const std::optional<unsigned> cost = cost_of(reading);
    if (!cost || *cost > lowest) continue;
    if (std::exchange(lowest, *cost) != *cost) best.clear();
    best.push_back(&reading);
  }
  if (best.empty()) return nullptr;
  if (best.size() == 1) return build_reading(scope, term, *best[0]);
  const auto& choices = scope.session.template_choices;
  const auto chosen = choices.find(term.node);
  if (!scope.in_instance) return report_ambiguity(scope, term, best);
  if (chosen == choices.end()) return build_reading(scope, term, *best[0]);
  const auto same = std::find_if(best.begin(), best.end(), [&](const Reading* reading) {
    return reading->symbol && reading->symbol->loc == chosen->second;
  });
  return build_reading(scope, term, same == best.end() ? *best[0] : **same);
}

const Expr* finish_value(Scope& scope, const Expr* value, const Type* expected, Usage usage) {
  if (usage.read) check_read(scope, value);
  if (expected && value->type->universal && !expected->universal) {
    if (const auto* integer = value->to<IntegerLiteral>()) {
      value = make_integer(scope, value->loc, expected->base, integer->value);
    } else if (const auto* real = value->to<RealLiteral>()) {
      value = make_real(scope, value->loc, expected->base, real->value);
    }
  }
  return usage.exact ? value : check_literal(scope, value);
}

std::string describe_readings(const Term& term) {
  if (term.readings.empty())
    return term.symbols.empty() ? "no value" : std::string(describe(*term.symbols[0]));
  std::vector<std::string_view> names;
  for (const Reading& reading : term.readings) {
    const std::string_view name = reading.type ? reading.type->name : "a procedure call";
    if (reading.type && reading.type->universal) return std::string(name);
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  constexpr size_t kMaxNames = 3;
  std::string text;
  for (size_t i = 0; i < std::min(names.size(), kMaxNames); ++i) text += join({i ? " or " : "", names[i]});
  return names.size() > kMaxNames ? text + " or others" : text;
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

std::optional<unsigned> fit(const Term& term, const Type* type) {
  if (term.invalid() || is_invalid(type)) return 0;
  std::optional<unsigned> best;
  if (term.is(Form::Value)) {
    if (same_base(term.expr->type, type)) return 0;
    if (converts_implicitly(term.expr->type, type)) return 1;
  } else if (term.is(Form::Contextual)) {
    if (fits_context(term, type)) return 0;
  } else {
    for (const Reading& reading : term.readings) {
      const std::optional<unsigned> cost = fit_reading(reading, type);
      if (cost && (!best || *cost < *best)) best = cost;
    }
  }
  return best;
}

const Expr* resolve(Scope& scope, Term& term, const Type* expected, Usage usage) {
  if (term.invalid() || (expected && is_invalid(expected))) return scope.session.invalid;
  const Expr* value = nullptr;
  if (term.is(Form::Value)) {
    if (!expected || fit(term, expected)) value = term.expr;
  } else if (term.is(Form::Contextual)) {
    if (!expected) {
      return error(scope, *term.node,
                   {"the type of ", describe(term), " cannot be told here; qualify it, as in type'(...)"});
    }
    if (fits_context(term, expected)) value = build_contextual(scope, term, expected, usage);
  } else if (term.is(Form::Overloaded)) {
    value = build_best(scope, term, [&](const Reading& reading) {
      if (expected) return fit_reading(reading, expected);
      return reading.type ? std::optional(reading.cost) : std::nullopt;
    });
  }
  return value ? finish_value(scope, value, expected, usage) : report_mismatch(scope, term, expected);
}

const Expr* resolve_among(Scope& scope, Term& term, TypeFilter filter, Usage usage) {
  const Expr* value = build_best(scope, term, [&](const Reading& reading) {
    return reading.type && filter(reading.type) ? std::optional(reading.cost) : std::nullopt;
  });
  return value ? finish_value(scope, value, nullptr, usage) : resolve(scope, term, nullptr, usage);
}

const Expr* resolve_procedure(Scope& scope, Term& term) {
  return build_best(scope, term, [](const Reading& reading) {
    return reading.type ? std::nullopt : std::optional(reading.cost);
  });
}

const Expr* check_literal(const Scope& scope, const Expr* value) {
  const auto* literal = value->to<IntegerLiteral>();
  if (!literal || !is_integer(value->type) || value->type->base->wide) return value;
  if (scalar_bounds(scope, value->type->base)->contains(literal->value)) return value;
  return error(scope, value->loc, {"value ", literal->value, " is outside the range of type ", value->type});
}

const Expr* build_reading(Scope& scope, Term& term, const Reading& reading) {
  if (!reading.symbol) {
    Term& prefix = term.operands[0];
    const Expr* value = build_reading(scope, prefix, prefix.readings[reading.prefix]);
    return is_invalid(value) ? value : build_suffix(scope, term, value);
  }
  if (scope.in_template) scope.session.template_choices[term.node] = reading.symbol->loc;
  if (const Symbol& meant = *reading.symbol->original; meant.kind == SymbolKind::Literal) {
    return make_integer(scope, term.node->loc(), meant.type, meant.value);
  }
  return build_call(scope, term, *reading.symbol);
}

Term settle(Scope& scope, Term term) {
  if (term.readings.size() != 1 || !term.readings[0].type) return term;
  return value_term(*term.node, build_reading(scope, term, term.readings[0]));
}

std::string describe(const Term& term) {
  switch (term.form) {
    case Form::Invalid:
      return "an invalid expression";
    case Form::Value:
      return std::string(term.expr->type->name);
    case Form::Overloaded:
      return describe_readings(term);
    case Form::Type:
      return join({"the type name ", quote(term.type->name)});
    case Form::Range:
      return "a range";
    case Form::Named:
      return join({quote(term.symbols[0]->name), ", which is ", describe(*term.symbols[0])});
    case Form::Open:
      return "\"open\"";
    case Form::Contextual:
      break;
  }
  if (term.node->is(Syntax::String)) return "a string literal";
  if (term.node->is(Syntax::Aggregate)) return "an aggregate";
  return term.node->is(Syntax::Null) ? "\"null\"" : join({"an allocator of ", term.type});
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
